import { getExtension } from "@x/paths";
import { NdError } from "ndvec";
import { type ByteSource, readBytes } from "ndvec/io";
import { sniff } from "../image/formats.ts";
import { openRaw } from "../raw/data.ts";
import { rawSource } from "../raw/data-path.ts";
import { looksLikeInfo, parseInfo, type RawInfo } from "../raw/info-file.ts";
import { type InfoLine, parseLines } from "../raw/info-text.ts";
import { fold } from "../series/name.ts";
import { InputFile } from "./input-file.ts";
import { foreign, openImage, type Settings, type Volume } from "./volume.ts";

const LARGEST_INFO = 2 ** 18;

async function infoLines(source: ByteSource): Promise<InfoLine[] | undefined> {
  if (source.size === 0 || source.size > LARGEST_INFO) return undefined;
  const lines = parseLines(await readBytes(source, 0, source.size));
  return looksLikeInfo(lines) || getExtension(source.name).toLowerCase() === ".info" ? lines : undefined;
}

/** Whether a file's content is that of an image or an info file. */
export function isReadable(file: InputFile, signal?: AbortSignal): Promise<boolean> {
  const look = async (source: ByteSource): Promise<boolean> =>
    Boolean((await sniff(source)) ?? (await infoLines(source)));
  return file.use(look, { signal }).catch((error: unknown) => {
    if (error instanceof NdError) return false;
    throw error;
  });
}

async function openData(
  infoFile: InputFile,
  info: RawInfo,
  settings: Settings,
  given: readonly InputFile[],
): Promise<Volume> {
  const { options } = settings;
  const lastPart = (name: string): string => fold(name.split(/[/\\]/).at(-1) as string);
  const listed = given.find(({ name, path }) => !path && lastPart(name) === lastPart(info.filename));
  const data = listed?.source ?? rawSource(infoFile.source, info.filename, options.allowOutsideFolder);
  // Raw data can start with any bytes, those of gzip too.
  const file = new InputFile(data, { ...options, gunzip: /\.gz$/i.test(info.filename) });
  const open = async (source: ByteSource): Promise<Volume> => {
    const image = openRaw(source, info, settings.context(source));
    return { file, infoFile, fileType: "raw", image, label: source.name, size: source.size };
  };
  return file.use(open, { signal: options.signal, keep: true });
}

/** Opens an image, or an info file with its raw data, which may be among the files `given` with it. */
export function openFile(file: InputFile, settings: Settings, given: readonly InputFile[] = []): Promise<Volume> {
  const { signal } = settings.options;
  const open = async (source: ByteSource): Promise<Volume> => {
    const context = settings.context(source, signal);
    const opened = await openImage(source, context);
    if (opened) return { ...opened, file, label: source.name, size: source.size };
    const lines = await infoLines(source);
    if (!lines) throw foreign(source);
    return openData(file, parseInfo(lines, context.warn), settings, given);
  };
  return file.use(open, { signal, keep: true });
}
