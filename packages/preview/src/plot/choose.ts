// Which variables an item has, and which of them make its first plot.
import { type DataFile, type Item, uniqueNames } from "ndvec/format";
import { isNumeric, type Variable } from "../variable.ts";
import { arrayVariables, type Line, lineVariables } from "./array-variables.ts";
import { tableVariables } from "./table-variables.ts";

/** The usual names of what is measured, and of what it is measured against, the likeliest pairs first. */
const CONVENTIONAL_PAIRS: [x: RegExp, y: RegExp][] = [
  [
    /^(t|q|x|[bhm]?jd|(\w+_)?time|wave\w*|wl|lambda|loglam|freq\w*|velo\w*|energy|channel|phase|two_?theta)$/i,
    /^(?!e_|.*err)(i|(\w+_)?(flux\w*|rate\d*|counts?|mag|magnitude|intensity|signal|amplitude|power))(\[\d+\])?$/i,
  ],
  [/^(ra|raj2000|ra_?deg|ra_icrs|glon|lon|longitude)$/i, /^(dec?|dec?j2000|dec?_?deg|de_icrs|glat|lat|latitude)$/i],
  [/^x$/i, /^y$/i],
];
const ERROR_WORD = "(e|errs?|errors?|sig|sigma|std|dev|unc|uncertainty|uncertainties)";
/** The name of an error column that does not say which column it belongs to. */
const BARE_ERROR = /^((stat_)?err|errors?\d*|sigma|uncertainty|uncertainties)$/i;

/** Options of {@link plotVariables}. */
export interface VariableOptions {
  /** The item's file, in which its coordinates and its siblings are looked for. */
  file?: DataFile;
  /** For an array of any rank: the one line of it to plot. */
  line?: Line;
}

/**
 * What can be plotted of an item, the index first; or nothing. A table offers its columns of numbers. An array of one
 * axis offers its coordinates, itself, and the arrays of its length beside it. An array with a second axis of at most 16
 * offers a variable for each index of that.
 */
export async function plotVariables(item: Item, { file, line }: VariableOptions = {}): Promise<Variable[]> {
  let variables: Variable[] = [];
  if (item.kind === "table") variables = tableVariables(item);
  if (item.kind === "array" && isNumeric(item.dtype) && item.shape.length > 0 && !item.shape.includes(0)) {
    variables = await (line ? lineVariables(item, line, file) : arrayVariables(item, file));
  }
  if (!(variables[0]?.length > 0)) return [];
  // The file's own names come first, so that a column named "index" keeps its name.
  const names = uniqueNames([...variables.slice(1), variables[0]].map(({ name }) => name));
  return variables.map((variable, i) => ({ ...variable, name: names.at(i - 1) as string }));
}

/** The variables of a plot, as indices into those of {@link plotVariables}. */
export interface PlotChoice {
  x: number;
  y: number;
  /** The half-length of the error bars of y. */
  error?: number;
}

type Named = Pick<Variable, "name" | "role">;

/** A name in lower case, and the index of an element that may follow it. */
function splitName({ name }: Named): [stem: string, element: string] {
  const [, stem, element = ""] = /^(.*?)(\[\d+\])?$/s.exec(name.toLowerCase()) as string[];
  return [stem, element];
}

function errorOf(variables: readonly Named[], y: number, isMainVariable: boolean): number | undefined {
  const [stem, element] = splitName(variables[y]);
  const escaped = stem.replace(/[^\w]/g, "\\$&");
  const named = new RegExp(`^(${ERROR_WORD}_${escaped}|${escaped}_?${ERROR_WORD}|d_${escaped})$`);
  const stems = variables.map(splitName).map((parts, i) => (parts[1] === element && i !== y ? parts[0] : ""));
  let found = stems.findIndex((each) => named.test(each));
  if (found < 0 && isMainVariable) found = stems.findIndex((each) => BARE_ERROR.test(each));
  return found < 0 ? undefined : found;
}

/**
 * Completes a choice of variables by their roles and their names: `FLUX` goes against `TIME`, with `FLUX_ERR` for its
 * error bars. `isRecognized` is false if x and y were chosen only by their order.
 */
export function suggestPlot(
  variables: readonly Named[],
  given: Partial<PlotChoice> = {},
): PlotChoice & { isRecognized: boolean } {
  const find = (isWanted: (variable: Named, i: number) => boolean): number | undefined => {
    const found = variables.findIndex(isWanted);
    return found < 0 ? undefined : found;
  };
  const data = variables.flatMap(({ role }, i) => (role === "data" ? [i] : []));
  const pairs = CONVENTIONAL_PAIRS.map(([xName, yName]) => ({
    x: find(({ name }, i) => i !== given.y && xName.test(name)),
    y: find(({ name, role }) => role === "data" && yName.test(name)),
  }));
  const pair = pairs.find(({ x, y }) => x !== undefined && y !== undefined) ?? pairs[0];
  const coordinate = find(({ role }) => role === "coordinate");
  const firstOfTwo = data.length === 2 && pair.y === undefined ? data[0] : undefined;
  const usualX = coordinate ?? pair.x ?? firstOfTwo ?? 0;
  const mainY = pair.y ?? data.find((i) => i !== (given.x ?? usualX)) ?? data[0];
  const y = given.y ?? mainY;
  const x = given.x ?? (usualX === y ? 0 : usualX);
  const isRecognized = data.length === 1 || (pair.x !== undefined && pair.y !== undefined);
  return { x, y, error: given.error ?? errorOf(variables, y, y === mainY && isRecognized), isRecognized };
}
