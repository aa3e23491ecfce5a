import { NdError } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { sniff } from "../file-types/find.ts";
import type { OpenContext } from "../image/contract.ts";
import { accessToNeighbours } from "./companion.ts";
import type { InputFile } from "./input-file.ts";
import { headerBeside, isScanType, openGzippedScan } from "./scan-files.ts";
import { notAnImage, openImage, type Settings, type Volume } from "./volume.ts";

/** Whether a file's content is that of an image or an info file. A scan is neither. */
export function isReadable(file: InputFile, signal?: AbortSignal): Promise<boolean> {
  return file.use(sniff, { signal }).then(
    (type) => type !== undefined && !isScanType(type),
    (error: unknown) => {
      if (error instanceof NdError) return false;
      throw error;
    },
  );
}

/** Opens one file. The files that it names may be among those `given` with it. */
export async function openFile(
  file: InputFile,
  settings: Settings,
  given: readonly InputFile[] = [],
  joins: OpenContext["joins"] = "nothing",
): Promise<Volume> {
  const { signal, image: wanted } = settings.options;
  const header = await headerBeside(file, given, settings.options);
  if (header) return openFile(header, settings, given);
  const around = accessToNeighbours(file, given, settings.options);
  const contextOf = (source: ByteSource): OpenContext => ({ ...settings.context(source, signal), ...around, joins });
  const open = async (source: ByteSource): Promise<Volume> => {
    const opened = await openImage(source, contextOf(source));
    if (!opened) throw notAnImage(source);
    if (wanted && opened.fileType !== "tiff") {
      throw new NdError("out-of-range", `there is no image ${wanted}; it holds 1`);
    }
    const { data } = opened.image;
    return data ? { ...opened, ...data, header: file } : { ...opened, file, label: source.name, size: source.size };
  };
  const scan = wanted ? undefined : await openGzippedScan(file, settings.options, contextOf);
  if (scan?.image.data) return { ...scan, ...scan.image.data, header: file };
  return file.use(open, { signal, keep: true });
}
