import { NdError } from "ndvec";
import type { Store } from "../file-bytes/store.ts";
import { checkText } from "../structures/text.ts";

/** The location of an object: its file, a path there that h5wasm can follow, and the address of its header. */
export interface Place {
  store: Store;
  path: string;
  address: number;
}

export function childPath(group: string, name: string): string {
  return group === "/" ? `/${name}` : `${group}/${name}`;
}

/** Returns the absolute path of a name as seen from a group, with `.` and `..` resolved. */
export function absolutePath(group: string, name: string): string {
  if (typeof name !== "string") throw new NdError("invalid-argument", "the name of an HDF5 object must be a string");
  if (!/[./]|^$/.test(checkText(name))) return childPath(group, name);
  const parts: string[] = [];
  for (const part of (name.startsWith("/") ? name : `${group}/${name}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** Splits an absolute path into its parent and its last name. The root is its own parent, and has the name "". */
export function splitPath(path: string): [parent: string, name: string] {
  const cut = path.lastIndexOf("/");
  return [path.slice(0, cut) || "/", path.slice(cut + 1)];
}
