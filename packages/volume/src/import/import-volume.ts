import { type DType, NdError, type NdVec, resolveRegion } from "ndvec";
import { readTarget, resolveLimits, type Source } from "ndvec/io";
import { VolumeImportInfo } from "./import-info.ts";
import { releaseStreams } from "./input-file.ts";
import type { ImportOptions, VolumeSource } from "./options.ts";

async function readVolume(info: VolumeImportInfo, options: ImportOptions): Promise<NdVec> {
  const { dtype, into } = options;
  const where = info.files[0];
  const reader = info.reader(options);
  try {
    if (into && dtype && into.dtype !== dtype) {
      throw new NdError("invalid-argument", `${where}: dtype is ${dtype}, but into is ${into.dtype}`);
    }
    if (into || !(dtype || options.limits)) return await reader.read(options);
    const { shape } = resolveRegion(reader.shape, options, where);
    const limits = resolveLimits(options.limits);
    return await reader.read({ ...options, into: readTarget(shape, dtype ?? reader.dtype, { limits, where }) });
  } finally {
    await reader.close();
  }
}

/**
 * Reads a volume as `[depth, height, width]`, or `[depth, height, width, bands]`. The source is one slice of a numbered
 * series, a multi-page file, an info file, a folder, a list of files, or a {@link VolumeImportInfo}.
 *
 * @example
 * ```ts
 * const scan = await importVolume("scan/slice_0000.tif");
 * const corner = await importVolume("stack.tif", { shape: [10, 64, 64], dtype: "float32" });
 * ```
 */
export function importVolume<D extends DType = DType>(
  source: VolumeSource | VolumeImportInfo,
  options?: ImportOptions<D>,
): Promise<NdVec<D>>;
/** Reads the series of all files named `nameBase`, digits and `nameExt`. */
export function importVolume<D extends DType = DType>(
  nameBase: string,
  nameExt: string,
  options?: ImportOptions<D>,
): Promise<NdVec<D>>;
export async function importVolume(
  source: VolumeSource | VolumeImportInfo,
  second?: string | ImportOptions,
  third?: ImportOptions,
): Promise<NdVec> {
  const options = (typeof second === "string" ? third : second) ?? {};
  if (source instanceof VolumeImportInfo) return readVolume(source, options);
  const opening =
    typeof second === "string"
      ? VolumeImportInfo.open(source as string, second, options)
      : VolumeImportInfo.open(source, options);
  return opening.then((info) => readVolume(info, options)).finally(() => releaseStreams(source));
}

async function readImage<D extends DType>(source: Source, options: ImportOptions<D>): Promise<NdVec<D>> {
  const info = await VolumeImportInfo.open(source, { ...options, series: false });
  const where = info.files[0];
  const depth = info.shape[0];
  if (depth > 1) throw new NdError("ambiguous", `${where}: it has ${depth} slices; importVolume reads them`);
  const { offset, shape } = resolveRegion(info.shape.slice(1), options, where);
  const into = options.into && readTarget(shape, info.dtype, { into: options.into, where }).reshape([1, ...shape]);
  const volume = await readVolume(info, { ...options, offset: [0, ...offset], shape: [1, ...shape], into });
  return options.into ?? (volume.pick(0) as NdVec<D>);
}

/**
 * Reads one image as `[height, width]` or `[height, width, bands]`, without its siblings. `offset`, `shape` and `into`
 * have those axes. A file with several slices is `ambiguous`.
 */
export function importImage<D extends DType = DType>(
  source: Source,
  options: Omit<ImportOptions<D>, "series"> = {},
): Promise<NdVec<D>> {
  return readImage(source, options).finally(() => releaseStreams(source));
}
