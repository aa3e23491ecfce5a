import type { Source } from "ndvec/io";

/** Access to the file system. `#disk` resolves to the version for Node, or to the one for browsers. */
export interface Disk {
  /** The path that a string or a URL stands for, unless it is remote. */
  pathOf(source: string | URL): string | undefined;
  exists(path: string): boolean;
  isFolder(path: string): boolean;
  /** The names in a folder, without those of folders. */
  list(folder: string): string[];
  /** The file that the text of `file` calls `name`, and whether that is outside the folder of `file`. */
  beside(file: string, name: string): { source: Source; isOutside: boolean };
}
