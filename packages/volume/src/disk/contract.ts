import type { Source } from "ndvec/io";

/** Access to the file system. `#disk` resolves to the version for Node, or to the one for browsers. */
export interface Disk {
  /** Returns the path that a string or a URL stands for, or `undefined` if it is remote. */
  pathOf(source: string | URL): string | undefined;
  exists(path: string): boolean;
  isFolder(path: string): boolean;
  /** Lists the names in a folder, leaving out subfolders. */
  list(folder: string): string[];
  /** Finds the file that `file` refers to as `name`, and says whether it lies outside the folder of `file`. */
  beside(file: string, name: string): { source: Source; isOutside: boolean };
}
