import type { SyncSource } from "../file-bytes/source.ts";

/** Says where the files that an HDF5 file refers to may lie. */
export interface FolderPolicy {
  /** The path of the file that the user opened. */
  origin: string;
  allowOutsideFolder: boolean;
}

/** A lock that another process holds. Its `pid` is 0 or less if the system does not tell. */
export interface FileLock {
  kind: "reading" | "writing";
  pid: number;
}

/** What Node and browsers do in different ways. `#host` resolves to one of the two. */
export interface Host {
  /** Resolves a file name that occurs in the file at `from` to a path. */
  findNamed(name: string, from: string, reach: FolderPolicy): string;
  openFile(path: string): SyncSource;
  isSameFolder(file: string, other: string): boolean;
  /** Returns another process's lock on a file, if the system shows locks. */
  lockOn(path: string): FileLock | undefined;
  /** Calls `end` when the process exits, with whether it succeeded. Returns a function that cancels this. */
  atExit(end: (succeeded: boolean) => void): () => void;
}
