// Opens what the user gave: files, a folder, a URL or the sample.
import { type DataFile, type OpenOptions, open } from "@x/formats";
import type { Opened, Source } from "../protocol.ts";
import { byteSize, messageOf } from "../text.ts";

/** If the files do not form one data set, at most this many are tried to find one that opens. */
const MAX_FILES_TRIED = 20;
/** The part of a path that lies within a store such as `a.zarr`. */
const IN_STORE = /(?<=\.zarr)\/.*/i;

type OpenedFile = Pick<Opened, "name" | "summary"> & { file: DataFile };
type OpenSource = OpenedFile & Partial<Pick<Opened, "choices">>;

function withSummary(file: DataFile, name: string, files: File[]): OpenedFile {
  const paths = new Set(file.files);
  const named = files.filter((each) => paths.has(each.name));
  const bytes = (named.length > 0 ? named : files).reduce((sum, { size }) => sum + size, 0);
  return { file, name, summary: files.length > 0 ? `${file.title}, ${byteSize(bytes)}` : file.title };
}

/** The names to choose from. Hidden files are left out, and a store such as `a.zarr/` counts as one. */
function choicesOf(files: File[]): string[] {
  const names = files.map(({ name }) => name.replace(IN_STORE, "")).filter((name) => !/(^|\/)\./.test(name));
  return [...new Set(names)].sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** Opens one of the choices. A header names the data file that it lacks, so that one is looked for beside it. */
async function openChoice(choice: string, files: File[], options: OpenOptions): Promise<OpenedFile> {
  const inFolder = (folder: string): File[] =>
    files.filter(({ name }) => name.startsWith(folder)).map((file) => new File([file], file.name.slice(folder.length)));
  const folder = choice.slice(0, choice.lastIndexOf("/") + 1);
  const neighbours = inFolder(folder);
  const single = neighbours.find(({ name }) => folder + name === choice);
  const given = single ? [single] : inFolder(`${choice}/`);
  for (;;) {
    try {
      return withSummary(await open(given, options), choice, given);
    } catch (error) {
      const lacking = neighbours.find((file) => !given.includes(file) && messageOf(error).includes(`"${file.name}"`));
      if (!single || !lacking) throw error;
      given.push(lacking);
    }
  }
}

/** The first choice that opens. If none does, the error is the one that all the files gave together. */
async function openFirst(files: File[], errorOfSet: unknown, options: OpenOptions): Promise<OpenedFile> {
  for (const choice of files.length > 1 ? choicesOf(files).slice(0, MAX_FILES_TRIED) : []) {
    const opened = await openChoice(choice, files, options).catch(() => undefined);
    if (!opened) continue;
    // Files of one kind were probably meant to be a series.
    const extensions = new Set(choicesOf(files).map((name) => name.split(".").pop()));
    if (extensions.size === 1 && !extensions.has("zarr") && !/one array$/.test(messageOf(errorOfSet))) {
      options.onWarning?.(`The files are shown one at a time: ${messageOf(errorOfSet)}`);
    }
    return opened;
  }
  throw errorOfSet;
}

/** The one array or tree that the files make together, or else one of them. The other files can be chosen instead. */
async function openFiles(source: Extract<Source, { kind: "files" }>, options: OpenOptions): Promise<OpenSource> {
  const { name, files, chosen } = source;
  let choices = choicesOf(files);
  let set: OpenedFile | undefined;
  let errorOfSet: unknown;
  try {
    // A store beside other files would be taken for the whole folder, and hide them.
    const together = choices.length > 1 ? files.filter((file) => !IN_STORE.test(file.name)) : files;
    set = withSummary(await open(together, options), name, together);
    const used = new Set(set.file.files);
    // A store lists none of its files, and all of them belong to it.
    const others = files.some((file) => used.has(file.name)) ? choices.filter((choice) => !used.has(choice)) : [];
    if (others.length > 0) set.name = set.file.files[0];
    choices = [set.name, ...others];
  } catch (error) {
    errorOfSet = error;
  }
  if (chosen !== undefined && chosen !== set?.name && choices.includes(chosen)) {
    // After a file that does not open, the user still needs the menu to choose another.
    const opened = await openChoice(chosen, files, options).catch((error) => options.onWarning?.(messageOf(error)));
    if (opened) return { ...opened, choices };
  }
  return { ...(set ?? (await openFirst(files, errorOfSet, options))), choices };
}

export async function openSource(source: Source, options: OpenOptions): Promise<OpenSource> {
  if (source.kind === "files") return openFiles(source, options);
  if (source.kind === "sample") {
    const sample = await (await import("./sample/file.ts")).sampleFile();
    return withSummary(await open(sample, options), sample.name, [sample]);
  }
  const file = await open(source.url, options);
  return withSummary(file, file.name.split("/").findLast(Boolean) ?? file.name, []);
}
