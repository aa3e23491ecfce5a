// Opens what the user gave: files, a folder, a URL or the sample.
import { type DataFile, type OpenOptions, open } from "@x/formats";
import type { Opened, Source } from "../protocol.ts";
import { byteSize } from "../text.ts";

/** If the files do not form one data set, at most this many are tried to find one that opens. */
const MAX_FILES_TRIED = 20;

type OpenSource = Pick<Opened, "name" | "summary" | "choices"> & { file: DataFile };

function withSummary(file: DataFile, name: string, files: File[], choices: string[] = []): OpenSource {
  const paths = new Set(file.files);
  const named = files.filter((each) => paths.has(each.name));
  const bytes = (named.length > 0 ? named : files).reduce((sum, { size }) => sum + size, 0);
  return { file, name, summary: files.length > 0 ? `${file.title}, ${byteSize(bytes)}` : file.title, choices };
}

/** The one array or tree that the files make together; or else one of them, with the others to choose from. */
async function openFiles(source: Extract<Source, { kind: "files" }>, options: OpenOptions): Promise<OpenSource> {
  const { name, files, chosen } = source;
  const visible = files.filter((file) => !/(^|\/)\./.test(file.name));
  const choices = visible.map((file) => file.name).sort(new Intl.Collator("en", { numeric: true }).compare);
  const openOne = async (path: string): Promise<OpenSource> => {
    const one = files.filter((file) => file.name === path);
    return withSummary(await open(one, options), path, one, choices);
  };
  if (chosen !== undefined && choices.includes(chosen)) return openOne(chosen);
  try {
    const file = await open(files, options);
    return withSummary(file, name, files);
  } catch (error) {
    for (const path of files.length > 1 ? choices.slice(0, MAX_FILES_TRIED) : []) {
      const one = await openOne(path).catch(() => undefined);
      if (!one) continue;
      // Files of one kind were probably meant to be a series.
      const extensions = new Set(choices.map((choice) => choice.split(".").pop()));
      if (extensions.size === 1 && error instanceof Error && !/one array$/.test(error.message)) {
        options.onWarning?.(`The files are shown one at a time: ${error.message}`);
      }
      return one;
    }
    throw error;
  }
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
