import { NdError } from "ndvec";
import type { Disk } from "./contract.ts";

function noFolders(): never {
  throw new NdError("unsupported", "a browser has no folders; read a list of Files, and write one file");
}

export const disk: Disk = {
  pathOf: () => undefined,
  exists: () => false,
  isFolder: () => false,
  list: noFolders,
  beside: noFolders,
};
