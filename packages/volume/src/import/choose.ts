import { getBasename } from "@x/paths";
import { NdError } from "ndvec";
import { listed } from "../image/faults.ts";
import { allSeries } from "../series/find.ts";
import { groupBy, parseName, skeleton } from "../series/name.ts";
import { checkNumbers } from "../series/order.ts";
import type { InputFile } from "./input-file.ts";
import { isReadable } from "./open-file.ts";
import type { Settings } from "./volume.ts";

/**
 * The names of images and info files. An image's extension is taken at its word, so that a damaged slice is reported
 * and not passed over; of other names that are alike, the content of the first decides.
 */
async function candidates(files: Map<string, InputFile>, signal?: AbortSignal): Promise<string[]> {
  const visible = [...files.keys()].filter((name) => !getBasename(name).startsWith("."));
  const kept = new Set<string>();
  for (const alike of groupBy(visible.map(parseName), (name) => skeleton(name) + name.extension)) {
    const [{ name: first, fileType = "raw" }] = alike;
    if (fileType !== "raw" || (await isReadable(files.get(first) as InputFile, signal)))
      for (const { name } of alike) kept.add(name);
  }
  return visible.filter((name) => kept.has(name));
}

/** Picks the one volume among the files of a folder, or of a list if there is no `folder`. */
export async function chooseFiles(
  given: InputFile[],
  folder: string | undefined,
  { options }: Settings,
): Promise<InputFile[]> {
  const where = folder ?? "the list of files";
  const asGiven = folder ? "" : "; series: false stacks a list as it is";
  const files = new Map(given.map((file) => [folder ? getBasename(file.name) : file.name, file]));
  if (files.size < given.length) throw new NdError("ambiguous", `${where}: two files have one name${asGiven}`);
  const { series, lone } = allSeries(await candidates(files, options.signal));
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
