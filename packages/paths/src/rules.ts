/** The rules by which the paths of one operating system differ from those of another. */
export interface Rules {
  /** The characters that separate components. The first is the one that is written by default. */
  readonly separators: string;
  /** The length of the drive or share that starts a path, without the separator after it. */
  volumeLength(path: string): number;
}

export const POSIX: Rules = { separators: "/", volumeLength: () => 0 };

/**
 * Matches a drive such as `C:`, or a share such as `\\server\share` or `\\?\UNC\server\share`. The pattern for a share
 * also covers `\\?\C:` and `\\.\COM1`.
 */
const VOLUME = /^(?:[a-z]:|[\\/]{2}(?:[?.][\\/]UNC[\\/])?[^\\/]+[\\/]+[^\\/]+)/i;

export const WIN32: Rules = { separators: "\\/", volumeLength: (path) => VOLUME.exec(path)?.[0].length ?? 0 };

function isSeparator({ separators }: Rules, path: string, at: number): boolean {
  return at >= 0 && at < path.length && separators.includes(path[at]);
}

/** The separator to append to a path. It is the last one that the path already has, so that its style is kept. */
function separatorFor(rules: Rules, path: string): string {
  for (let at = path.length - 1; at >= 0; at--) if (isSeparator(rules, path, at)) return path[at];
  return rules.separators[0];
}

/**
 * Whether a path is only a drive. It must not get a separator: `C:` is the drive's current folder, but `C:\` its root.
 */
function isBareDrive(rules: Rules, path: string): boolean {
  return path.length === 2 && rules.volumeLength(path) === 2;
}

/** The range of a path's last component, without trailing separators. For a root, the range is empty. */
function lastComponent(rules: Rules, path: string): [start: number, end: number] {
  const volume = rules.volumeLength(path);
  let end = path.length;
  while (end > volume && isSeparator(rules, path, end - 1)) end--;
  let start = end;
  while (start > volume && !isSeparator(rules, path, start - 1)) start--;
  return [start, end];
}

export function directorize(rules: Rules, path: string): string {
  const isReady = path === "" || isSeparator(rules, path, path.length - 1) || isBareDrive(rules, path);
  return isReady ? path : path + separatorFor(rules, path);
}

export function isAbsolutePath(rules: Rules, path: string): boolean {
  return isSeparator(rules, path, 0) || isSeparator(rules, path, rules.volumeLength(path));
}

export function getBasename(rules: Rules, path: string): string {
  const [start, end] = lastComponent(rules, path);
  return start === end && isAbsolutePath(rules, path) ? separatorFor(rules, path) : path.slice(start, end);
}

export function getDirectory(rules: Rules, path: string): string {
  const [start, end] = lastComponent(rules, path);
  return directorize(rules, (start === end ? path : path.slice(0, start)) || `.${separatorFor(rules, path)}`);
}

export function splitExtension(rules: Rules, path: string): [stem: string, extension: string] {
  const [start, end] = lastComponent(rules, path);
  const dot = path.lastIndexOf(".");
  const name = path.slice(start, end);
  const hasExtension = end === path.length && dot >= start && name !== "." && name !== "..";
  return hasExtension ? [path.slice(0, dot), path.slice(dot)] : [path, ""];
}
