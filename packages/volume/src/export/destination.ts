import { removeExtension } from "@x/paths";
import { NdError } from "ndvec";
import { nameOf, type Target } from "ndvec/io";
import { disk } from "#disk";
import { endsIn, typeOfName, WRITABLE_EXTENSIONS } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";
import type { FileType } from "../image/contract.ts";
import { checkOneFolder, type Pattern } from "../series/pattern.ts";
import type { ExportOptions } from "./options.ts";

/** Where an export goes: to one target, or to the paths of a pattern. */
export interface Destination {
  /** What messages call it. */
  name: string;
  fileType: FileType;
  target: Exclude<Target, URL>;
  pattern?: Pattern;
  /** The paths of a header and its data, if the name stands for both. */
  pair?: [header: string, data: string];
}

function localTarget(target: Target): Exclude<Target, URL> {
  if (typeof target !== "string" && !(target instanceof URL)) return target;
  const path = disk.pathOf(target);
  if (path !== undefined) return path;
  throw new NdError(
    "read-only",
    "a URL cannot be written to, and a browser has no paths; use a path, a MemoryFile or a stream",
  );
}

function pairOf(name: string, fileType: FileType, { compression }: ExportOptions): Destination["pair"] {
  const { pair, packedData, extensions, loadScan } = FILE_TYPES[fileType];
  // A scan can hold its own data, and does so under any other name.
  const isSingle = (loadScan || endsIn(name, extensions)) && !endsIn(name, pair);
  if (!pair || isSingle) return undefined;
  const stem = removeExtension(name);
  // Readers of NIfTI look for the other file in the same letter case.
  const inCaseOf = (extension: string): string =>
    loadScan && /\.[A-Z]+$/.test(name) ? extension.toUpperCase() : extension;
  if (endsIn(name, [pair[1]])) return [stem + inCaseOf(pair[0]), name];
  return [name, stem + inCaseOf((compression === "deflate" && packedData) || pair[1])];
}

/** `patternOf` gives the pattern of a series, if the target's name stands for one. */
export function destinationOf(
  given: Target,
  patternOf: (name: string) => Pattern | undefined,
  options: ExportOptions,
): Destination {
  const target = localTarget(given);
  const pattern = patternOf(nameOf(target));
  const name = pattern ? pattern.shown : nameOf(target);
  const fileType = options.fileType ?? typeOfName(name);
  if (!fileType) {
    throw new NdError(
      "unsupported",
      `${name}: its extension names no format; use one of ${WRITABLE_EXTENSIONS.join(" ")}`,
    );
  }
  if (!Object.hasOwn(FILE_TYPES, fileType)) {
    throw new NdError("invalid-argument", `${name}: fileType must be one of ${Object.keys(FILE_TYPES).join(", ")}`);
  }
  if (pattern) checkOneFolder(pattern);
  const pair = pairOf(name, fileType, options);
  if (pair && pattern) {
    throw new NdError("unsupported", `${name}: ${FILE_TYPES[fileType].label} is one file, not a series`);
  }
  if ((pair || pattern) && typeof target !== "string") {
    throw new NdError("unsupported", `${name}: this export has several files, so it needs a path`);
  }
  return { name, fileType, target, pattern, pair };
}
