import { NdError } from "ndvec";
import { type ByteSource, type Limits, resolveLimits } from "ndvec/io";
import { codecOf, sniff, typeOfName } from "../file-types/find.ts";
import type { Companion, FileType, ImageFile, OpenContext } from "../image/contract.ts";
import type { Grid } from "../series/pattern.ts";
import type { InputFile } from "./input-file.ts";
import type { VolumeOpenOptions } from "./options.ts";

/** The files of a volume, and the one among them that was opened for its size and type. */
export interface Volume {
  fileType: FileType;
  image: ImageFile;
  /** The file that has the image's pixels. */
  file: Companion;
  /** What messages call that file, and its bytes when it was opened. */
  label: string;
  size: number;
  /** The file that was opened, if it is only a header. */
  header?: InputFile;
  /** The files of a series. Each has the image's extents, and they lie side by side along t, z and c. */
  series?: Grid<InputFile>;
  /** The list or the folder that a series came in, which has the data files that its headers name. */
  given?: readonly InputFile[];
}

/** The names of the files that a volume is read from. */
export function namesOf({ series, header, file, image, label }: Volume): string[] {
  const files = series?.members ?? [
    ...(header && header.name !== file.name ? [header] : []),
    file,
    ...(image.companions ?? []),
  ];
  return files.map(({ name }) => name || label);
}

/** The options of one import, and the warnings given so far. */
export class Settings {
  readonly options: VolumeOpenOptions;
  readonly limits: Readonly<Limits>;
  /** Whether the volume is opened for `ndvec/format`, which takes all axes and all images of a file. */
  readonly forModel: boolean;
  #said = new Set<string>();

  constructor(options: VolumeOpenOptions, forModel = false) {
    const { limits, onWarning, signal, headers, fetch, timeoutMs, retries } = options;
    const { series, image, flat, salvage, allowOutsideFolder, raw, time } = options;
    const forSources = { limits, onWarning, signal, headers, fetch, timeoutMs, retries };
    this.options = { ...forSources, series, image, flat, salvage, allowOutsideFolder, raw, time };
    this.limits = resolveLimits(limits);
    this.forModel = forModel;
  }

  /** The settings for a file of a series, which has to be whole, and whose read has a signal of its own. */
  forMember(signal?: AbortSignal): Settings {
    const settings = new Settings({ ...this.options, salvage: false, signal }, this.forModel);
    settings.#said = this.#said;
    return settings;
  }

  /** The context for opening one file. Each warning is given only once, since it often holds for thousands of slices. */
  context({ name }: ByteSource, signal?: AbortSignal): OpenContext {
    const warn = (message: string): void => {
      if (!this.#said.has(message)) this.options.onWarning?.(`${name}: ${message}`);
      this.#said.add(message);
    };
    const { image, flat, salvage, time } = this.options;
    const allImages = this.forModel && image === undefined;
    // Choosing a time point or an image needs those axes to be told apart from depth.
    const forModel = this.forModel || time !== undefined || Boolean(image);
    const splitsStacks = this.forModel;
    return {
      limits: this.limits,
      image,
      flat,
      salvage,
      forModel,
      allImages,
      splitsStacks,
      joins: "nothing",
      warn,
      signal,
    };
  }
}

/** Reads an image's header, by the format that its content shows. */
export async function openImage(
  source: ByteSource,
  context: OpenContext,
): Promise<Pick<Volume, "fileType" | "image"> | undefined> {
  const fileType = await sniff(source);
  return fileType && { fileType, image: await (await codecOf(fileType)).open(source, context) };
}

export function notAnImage({ name, size }: ByteSource): NdError {
  if (size === 0) return new NdError("truncated", "the file is empty");
  const hint = typeOfName(name) === "raw" ? "; raw data is opened by its info file" : "";
  return new NdError(
    "unsupported",
    `it is not a TIFF, PNG, PNM, BMP, GIF or JPEG image, a NIfTI, MRC, NRRD or MetaImage file, nor an info file${hint}`,
  );
}
