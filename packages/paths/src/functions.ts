import { type DType, isVec, NdError, type NdVec, type ScalarInput, vec } from "ndvec";
import * as onePath from "./rules.ts";
import { POSIX, type Rules, WIN32 } from "./rules.ts";

/** A function of a path. Given an array of paths it returns an array, and given a string vec it returns a vec. */
export interface PathFunction<Answer, D extends DType> {
  (path: string): Answer;
  (paths: readonly string[]): Answer[];
  (paths: NdVec<"string">): NdVec<D>;
}

function checkPath(path: unknown): string {
  if (typeof path === "string") return path;
  const what = isVec(path) ? `a vec of ${path.dtype}` : path === null ? "null" : `a value of type ${typeof path}`;
  throw new NdError("invalid-argument", `a path must be a string, not ${what}`);
}

/**
 * Extends a function of one path to arrays and vecs. For a vec, the shape `cell` of one answer is added to its axes.
 */
function vectorize<Answer extends ScalarInput | string[], D extends DType>(
  answer: (path: string) => Answer,
  dtype: D,
  cell: number[] = [],
): PathFunction<Answer, D> {
  const one = (path: unknown): Answer => answer(checkPath(path));
  return ((paths: unknown) => {
    if (isVec(paths) && paths.is("string"))
      return vec(paths.elements().map(one), dtype as DType).reshape([...paths.shape, ...cell]);
    return Array.isArray(paths) ? Array.from(paths, one) : one(paths);
  }) as PathFunction<Answer, D>;
}

/** The path functions for one operating system. Each is documented at the top-level export of the same name. */
export interface Paths {
  readonly directorize: PathFunction<string, "string">;
  readonly isAbsolutePath: PathFunction<boolean, "bool">;
  readonly getBasename: PathFunction<string, "string">;
  readonly getDirectory: PathFunction<string, "string">;
  readonly getExtension: PathFunction<string, "string">;
  readonly removeExtension: PathFunction<string, "string">;
  readonly splitExtension: PathFunction<[stem: string, extension: string], "string">;
}

function pathsWith(rules: Rules): Paths {
  return Object.freeze({
    directorize: vectorize((path) => onePath.directorize(rules, path), "string"),
    isAbsolutePath: vectorize((path) => onePath.isAbsolutePath(rules, path), "bool"),
    getBasename: vectorize((path) => onePath.getBasename(rules, path), "string"),
    getDirectory: vectorize((path) => onePath.getDirectory(rules, path), "string"),
    getExtension: vectorize((path) => onePath.splitExtension(rules, path)[1], "string"),
    removeExtension: vectorize((path) => onePath.splitExtension(rules, path)[0], "string"),
    splitExtension: vectorize((path) => onePath.splitExtension(rules, path), "string", [2]),
  });
}

/** The functions with POSIX rules, on any host. Only `/` separates components. */
export const posix: Paths = pathsWith(POSIX);

/** The functions under Windows rules, on any host: both separators, drive letters and UNC shares. */
export const win32: Paths = pathsWith(WIN32);
