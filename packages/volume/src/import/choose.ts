import { getBasename } from "@x/paths";
import { NdError } from "ndvec";
import { listed } from "../image/faults.ts";
import { allSeries } from "../series/find.ts";
import { groupBy, nameTemplate, parseName } from "../series/name.ts";
import { checkNumbers } from "../series/order.ts";
import type { InputFile } from "./input-file.ts";
import { isReadable } from "./open-file.ts";
import { isPairedData, isScanType } from "./scan-files.ts";
import type { Settings } from "./volume.ts";

/**
 * The images and info files. An image's extension is taken at its word, so that a damaged slice is reported
 * and not passed over; of other names that are alike, the content of the first decides. Scans count only where
 * there is nothing else, since a mask or a header often lies among the slices that it belongs to.
 */
export async function candidates(files: readonly InputFile[], { options }: Settings): Promise<InputFile[]> {
  const visible = files.filter(({ name }) => !getBasename(name).startsWith("."));
  const parsed = visible.map((file) => ({ ...parseName(file.name), file }));
  const kept = new Set<InputFile>();
  for (const alike of groupBy(parsed, (name) => nameTemplate(name) + name.extension)) {
    const [{ file: first, fileType = "raw", extension }] = alike;
    const isImageName = fileType !== "raw" && !isScanType(fileType);
    // To look into a gzipped scan would inflate all of it.
    if (isScanType(fileType) && extension.endsWith(".gz")) continue;
    if (isImageName || (await isReadable(first, options.signal))) for (const { file } of alike) kept.add(file);
  }
  if (kept.size > 0) return visible.filter((file) => kept.has(file));
  return parsed.flatMap(({ file, fileType }) => (isScanType(fileType) && !isPairedData(file.name) ? [file] : []));
}

/** Picks the one volume among the candidates of a folder, or of a list if there is no `folder`. */
export function chooseFiles(given: InputFile[], folder: string | undefined, { options }: Settings): InputFile[] {
  const where = folder ?? "the list of files";
  const asGiven = folder ? "" : "; series: false stacks a list as it is";
  const files = new Map(given.map((file) => [folder ? getBasename(file.name) : file.name, file]));
  if (files.size < given.length) throw new NdError("ambiguous", `${where}: two files have one name${asGiven}`);
  const { series, lone } = allSeries([...files.keys()]);
  const filesOf = (names: string[]): InputFile[] => names.map((name) => files.get(name) as InputFile);
  if (series.length === 1) {
    if (lone.length > 0) options.onWarning?.(`${where}: ${series[0].pattern} is read, without ${listed(lone)}`);
    return filesOf(checkNumbers(series[0], where, options.onWarning));
  }
  if (series.length > 1) {
    const choices = listed(series.map(({ pattern, slices }) => `${pattern} (${slices.length} files)`));
    throw new NdError("ambiguous", `${where}: it holds ${series.length} series: ${choices}${asGiven}`);
  }
  if (lone.length === 1) return filesOf(lone);
  if (lone.length === 0) throw new NdError("not-found", `${where}: it holds no image and no info file`);
  throw new NdError(
    "ambiguous",
    `${where}: it holds ${lone.length} files that are no series: ${listed(lone)}${asGiven}`,
  );
}
