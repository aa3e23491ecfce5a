import type { SyncSource } from "../file-bytes/source.ts";

/** Where the files that an HDF5 file names may lie. */
export interface Reach {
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
  /** The path of a file that the file at `from` names. */
  findNamed(name: string, from: string, reach: Reach): string;
  openFile(path: string): SyncSource;
  isSameFolder(file: string, other: string): boolean;
  /** Another process's lock on a file, where the system shows it. */
  lockOn(path: string): FileLock | undefined;
  /** Calls `end` when the process exits, with whether it succeeded. Gives a function that cancels this. */
  atExit(end: (succeeded: boolean) => void): () => void;
}
