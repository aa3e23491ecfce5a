// Where the objects of a hierarchy lie. A key is a path from its root, without a leading `/`.
import { NdError } from "ndvec";
import type { DataFileOptions } from "ndvec/format";
import type { ByteSource } from "ndvec/io";

/** The documents that make a folder an array or a group, in the order in which they are looked for. */
export const NODE_DOCUMENTS = ["zarr.json", ".zarray", ".zgroup"];

export interface Store {
  /** What messages call it. */
  readonly name: string;
  /** Whether each object costs a request, so that many should be asked for at once. */
  readonly isRemote?: boolean;
  /** The object under a key, if there is one. `inParts` says that only some of its bytes will be read. */
  open(key: string, inParts?: boolean): Promise<ByteSource | undefined>;
  /** The names of the folders in a folder. A web server cannot tell them. */
  folders?(key: string): Promise<string[]>;
  /** The folder that a local store lies in, with the key that the store has there. */
  enclosing?(): { store: Store; key: string };
  close(): Promise<void>;
}

/** A store that is being written, and that can be read meanwhile. */
export interface NewStore extends Store {
  /** Each key is set once. Any number of calls can be in flight. */
  set(key: string, content: Uint8Array | ByteSource): Promise<void>;
  /** Puts the store in its place. */
  commit(): Promise<void>;
  abort(): Promise<void>;
}

/** What a new folder needs to know. */
export interface FolderOptions {
  overwrite?: boolean;
  /** The paths that are read from, none of which may be replaced. */
  inputs: readonly string[];
  checkOutputs(paths: readonly string[]): void;
}

/** Stores in local folders. `#folders` resolves to those of Node, or to nothing in a browser. */
export interface Folders {
  /** Undefined if the path is no folder. */
  open(path: string | URL, options: DataFileOptions): Store | undefined;
  /** A store that is written beside its target, and renamed into place. */
  create(path: string | URL, options: FolderOptions): NewStore;
  /** A store that is there, in which each object appears whole, and is on the disk once `set` has resolved. */
  join(path: string | URL): NewStore;
}

export function joinKey(...parts: string[]): string {
  return parts.filter((part) => part !== "").join("/");
}

/** A path as a key. One that would leave the store is an error. */
export function keyOf(path: string, where: string, code: "malformed" | "invalid-argument" = "malformed"): string {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (!path.includes("\0") && !path.split(/[/\\]/).includes("..")) return parts.join("/");
  throw new NdError(code, `${where}: the path ${JSON.stringify(path)} leads out of the store`);
}

/** Undefined in place of the error `not-found`. */
export function unlessMissing(opening: Promise<ByteSource>): Promise<ByteSource | undefined> {
  return opening.catch((error) => {
    if (error instanceof NdError && error.code === "not-found") return undefined;
    throw error;
  });
}

export async function hasKey(store: Store, key: string): Promise<boolean> {
  const source = await store.open(key);
  await source?.close();
  return source !== undefined;
}
