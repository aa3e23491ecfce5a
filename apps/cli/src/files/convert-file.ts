import { existsSync } from "node:fs";
import { type ConvertOptions, type ConvertResult, convert, formatFor, open } from "@x/formats";
import { NdError } from "ndvec";
import { nameOf, type Target } from "ndvec/io";
import { progressBar } from "../terminal/output.ts";
import { arrayForRegion, chosenPath, type Selection } from "./choose.ts";
import { kindOf, type OpenFlags, withFile } from "./open.ts";
import { isSlices } from "./stable-names.ts";

/** The flags of one conversion. */
export interface ConvertFlags extends Omit<ConvertOptions, keyof Selection | "onWarning">, OpenFlags, Selection {
  force?: boolean;
  skipExisting?: boolean;
}

/** Converts one file or series. */
export function convertFile(source: string, target: Target, flags: ConvertFlags): Promise<ConvertResult> {
  const format = formatFor(target, flags);
  return withFile(source, flags, async (file) => {
    // Where the input has no datasets, --dataset names the one that is written.
    const name = format.name === "hdf5" && file.format !== "hdf5" ? flags.dataset : undefined;
    const choice = name === undefined ? flags : { ...flags, dataset: undefined };
    const { region, force: overwrite } = flags;
    const item = region && isSlices(file) ? await arrayForRegion(file, choice, region) : chosenPath(file, choice);
    return convert(file, target, { ...flags, item, name, overwrite, onProgress: progressBar(nameOf(target)) });
  });
}

/** A file appears whole or not at all. A folder can be anyone's, so it must open as what we would have written. */
async function isThere(target: string, flags: ConvertFlags): Promise<boolean> {
  if (kindOf(target) !== "folder") return existsSync(target);
  const file = await open(target, { onWarning: flags.onWarning }).catch(() => undefined);
  await file?.close();
  const { name, readAs = name } = formatFor(target, flags);
  return file?.format === readAs;
}

/** Like {@link convertFile}, but with `--skip-existing` it gives nothing for an output that is there whole. */
export async function unlessThere(
  source: string,
  target: string,
  flags: ConvertFlags,
): Promise<ConvertResult | undefined> {
  if (!flags.skipExisting) return convertFile(source, target, flags);
  if (await isThere(target, flags)) return undefined;
  // The files of a series are known only once the input is open.
  let isWhole = false;
  const onOutputs = (paths: readonly string[]): void => {
    isWhole = paths.length > 0 && paths.every((path) => kindOf(path) === "file");
  };
  try {
    return await convertFile(source, target, { ...flags, onOutputs });
  } catch (error) {
    const isRefused = error instanceof NdError && error.code === "exists";
    // Another task of the same batch may have written it meanwhile.
    if (isRefused && (isWhole || (await isThere(target, flags)))) return undefined;
    throw error;
  }
}
