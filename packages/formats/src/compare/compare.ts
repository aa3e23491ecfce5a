import { NdError, type ProgressOptions } from "ndvec";
import {
  AmbiguousItemError,
  type ArrayItem,
  compareAffines,
  cutArray,
  type DataFile,
  type FileSource,
  type Item,
  type RegionChoice,
  readablePart,
  resolveCuts,
  type TableItem,
} from "ndvec/format";
import { chooseAll, chooseArray, type ItemChoice, inOriginalOrder } from "../open/choose.ts";
import { type OpenOptions, withFile } from "../open/open.ts";
import { FORMATS } from "../table.ts";
import { type Comparison, compareArrays, compareTables, type PairOptions } from "./items.ts";

/** Options of {@link compare}. Two values agree if `|a - b| <= atol + rtol × |b|`. Progress starts anew for each pair. */
export interface CompareOptions extends OpenOptions, ProgressOptions {
  /** The path of the item or the group to compare, in each file whose format can hold several. */
  item?: string | number;
  /** The item of the first file, in place of `item`. */
  itemA?: string | number | Item;
  /** The item of the second file, in place of `item`. */
  itemB?: string | number | Item;
  /** The part of both arrays to compare. */
  region?: RegionChoice;
  /** By default 0. */
  atol?: number;
  /** By default 0. */
  rtol?: number;
}

/** How one item of the first file compares with one of the second. */
export interface PairResult extends Comparison {
  /** What messages call the two items. */
  a: string;
  b: string;
  equal: boolean;
}

/** What {@link compare} found. */
export interface CompareResult {
  equal: boolean;
  pairs: PairResult[];
}

type Data = ArrayItem | TableItem;

async function dataOf(file: DataFile, own: ItemChoice | undefined, options: CompareOptions): Promise<Data[]> {
  const { region, formats = FORMATS, onWarning } = options;
  const holdsOne = formats.find(({ name }) => name === file.format)?.holdsOneArray;
  const choice = own ?? (holdsOne ? undefined : options.item);
  if (region !== undefined) {
    const array = await chooseArray(file, choice);
    return [cutArray(array, resolveCuts(region, array.shape, `${file.name}: ${array.label}`))];
  }
  const items = await chooseAll(file, choice);
  const data = items
    .map((item) => readablePart(item, (what) => onWarning?.(`${file.name}: ${item.label}: ${what}`)))
    .filter((item): item is Data => item?.kind === "array" || item?.kind === "table");
  if (data.length > 0) return inOriginalOrder(data);
  const subject = choice === undefined ? "the file" : items[0].label;
  throw new NdError("not-found", `${file.name}: ${subject} holds no array or table`);
}

/** A sentence for two arrays that both have an orientation, unless it is the same. */
function unlikeOrientations(a: Data, b: Data): string | undefined {
  if (a.kind !== "array" || b.kind !== "array" || !a.affine || !b.affine) return undefined;
  return {
    same: undefined,
    mirrored: "their affines are mirror images, so equal indices lie on opposite sides",
    different: "their affines differ, so equal indices lie in different places",
  }[compareAffines(a.affine, b.affine)];
}

async function comparePair(a: Data, b: Data, options: PairOptions): Promise<Comparison> {
  if (a.kind === "array" && b.kind === "array") return compareArrays(a, b, options);
  if (a.kind === "table" && b.kind === "table") return compareTables(a, b, options);
  return { form: "one is an array, and the other a table", compared: 0, different: 0, largest: 0 };
}

async function compareFiles(a: DataFile, b: DataFile, options: CompareOptions): Promise<CompareResult> {
  const { atol = 0, rtol = 0, onProgress, onWarning, signal } = options;
  if (!(atol >= 0 && rtol >= 0)) throw new NdError("invalid-argument", "atol and rtol are numbers, 0 or more");
  const all = [await dataOf(a, options.itemA, options), await dataOf(b, options.itemB, options)];
  // A pyramid that only one of the files has is no difference in their values.
  const isMain = (item: Data): boolean => item.kind !== "array" || !item.isOverview;
  const [left, listed] = all.map((items) =>
    all[0].length === all[1].length || !items.some(isMain) ? items : items.filter(isMain),
  );
  if (left.length > listed.length) throw new AmbiguousItemError(a.name, left);
  if (left.length < listed.length) throw new AmbiguousItemError(b.name, listed);
  // Formats list their items in different orders, so the same paths count for more than the same places.
  const byPath = new Map(listed.map((item) => [item.path, item]));
  const right = left.every(({ path }) => byPath.has(path)) ? left.map(({ path }) => byPath.get(path) as Data) : listed;
  const pairs: PairResult[] = [];
  for (const [i, item] of left.entries()) {
    const skipped = new Set<string>();
    const onSkip = (what: string): void => void skipped.add(what);
    const result = await comparePair(item, right[i], { atol, rtol, onProgress, signal, onSkip });
    for (const what of skipped) onWarning?.(`${a.name}: ${item.label}: ${what}`);
    const unlike = unlikeOrientations(item, right[i]);
    if (unlike) onWarning?.(`${a.name} and ${b.name}: ${item.label}: ${unlike}`);
    pairs.push({ a: item.label, b: right[i].label, equal: !result.form && result.different === 0, ...result });
  }
  return { equal: pairs.every(({ equal }) => equal), pairs };
}

/**
 * Tells whether two files hold the same values, whatever their formats and dtypes. Their arrays and tables are paired
 * by their paths if both have the same, and else in order; if one file has more of them, that is `ambiguous`. NaN equals NaN, and attributes are not compared.
 *
 * @example
 * ```ts
 * const { equal, pairs } = await compare("cube.fits", "cube.h5", { rtol: 1e-6 });
 * ```
 */
export function compare(
  a: FileSource | DataFile,
  b: FileSource | DataFile,
  options: CompareOptions = {},
): Promise<CompareResult> {
  return withFile(a, options, (first) => withFile(b, options, (second) => compareFiles(first, second, options)));
}
