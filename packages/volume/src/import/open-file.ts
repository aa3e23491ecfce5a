import { NdError } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { sniff } from "../file-types/find.ts";
import type { OpenContext } from "../image/contract.ts";
import { surroundingsOf } from "./companion.ts";
import type { InputFile } from "./input-file.ts";
import { foreign, openImage, type Settings, type Volume } from "./volume.ts";

/** Whether a file's content is that of an image or an info file. */
export function isReadable(file: InputFile, signal?: AbortSignal): Promise<boolean> {
  return file.use(sniff, { signal }).then(Boolean, (error: unknown) => {
    if (error instanceof NdError) return false;
    throw error;
  });
}

/** Opens one file. The files that it names may be among those `given` with it. */
export function openFile(
  file: InputFile,
  settings: Settings,
  given: readonly InputFile[] = [],
  joins: OpenContext["joins"] = "nothing",
): Promise<Volume> {
  const { signal, image: wanted } = settings.options;
  const open = async (source: ByteSource): Promise<Volume> => {
    const around = surroundingsOf(file, given, settings.options);
    const opened = await openImage(source, { ...settings.context(source, signal), ...around, joins });
    if (!opened) throw foreign(source);
    if (wanted && opened.fileType !== "tiff") {
      throw new NdError("out-of-range", `there is no image ${wanted}; it holds 1`);
    }
    const { data } = opened.image;
    return data ? { ...opened, ...data, header: file } : { ...opened, file, label: source.name, size: source.size };
  };
  return file.use(open, { signal, keep: true });
}
