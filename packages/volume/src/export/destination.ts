import { getExtension, removeExtension } from "@x/paths";
import { NdError } from "ndvec";
import { MemoryFile, type Target } from "ndvec/io";
import { disk } from "#disk";
import type { FileType } from "../image/contract.ts";
import { FORMATS, typeOfName, WRITABLE_EXTENSIONS } from "../image/formats.ts";
import { checkOneFolder, memberNames, type Pattern, slicePattern } from "../series/pattern.ts";
import type { ExportOptions } from "./options.ts";

/** Where an export goes: to one target, or to the paths of a pattern. */
export interface Destination {
  /** What messages call it. */
  name: string;
  fileType: FileType;
  target: string | MemoryFile;
  pattern?: Pattern;
}

function localTarget(target: Target): string | MemoryFile {
  if (target instanceof MemoryFile) return target;
  if (typeof target !== "string" && !(target instanceof URL)) {
    throw new NdError("invalid-argument", "only a path or a MemoryFile can be written to");
  }
  const path = disk.pathOf(target);
  if (path !== undefined) return path;
  throw new NdError("read-only", "a URL cannot be written to, and a browser has no paths; use a path or a MemoryFile");
}

export function destinationOf(given: Target, nameExt: string | undefined, options: ExportOptions): Destination {
  const target = localTarget(given);
  const pattern = nameExt && typeof target === "string" ? slicePattern(target, nameExt) : undefined;
  const name = pattern ? pattern.shown : typeof target === "string" ? target : target.name;
  const fileType = options.fileType ?? typeOfName(name);
  if (!fileType) {
    throw new NdError(
      "unsupported",
      `${name}: its extension names no format; use one of ${WRITABLE_EXTENSIONS.join(" ")}`,
    );
  }
  if (!Object.hasOwn(FORMATS, fileType)) {
    throw new NdError("invalid-argument", `${name}: fileType must be one of ${Object.keys(FORMATS).join(", ")}`);
  }
  if (pattern) checkOneFolder(pattern);
  if (fileType === "raw" && pattern) throw new NdError("unsupported", `${name}: raw data is one file, not a series`);
  if ((fileType === "raw" || nameExt) && typeof target !== "string") {
    throw new NdError("unsupported", `${name}: a MemoryFile is one file, and this export has several`);
  }
  return { name, fileType, target, pattern };
}

export function filesOf({ name, fileType, pattern }: Destination, depth: number): string[] {
  if (pattern) return memberNames(pattern, { t: 1, z: depth, c: 1 });
  if (fileType !== "raw") return [name];
  const stem = removeExtension(name);
  return getExtension(name).toLowerCase() === ".raw" ? [`${stem}.info`, name] : [name, `${stem}.raw`];
}
