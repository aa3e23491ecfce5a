/** What a conversion needs of the file system around its target. */
export interface Disk {
  /** Makes the folders of a target, and takes the new ones away again if the work fails. */
  inFolder<T>(target: string | URL, work: () => Promise<T>): Promise<T>;
  /** Whether a path is another name of one of these files. */
  isOneOf(path: string, files: readonly string[]): boolean;
}
