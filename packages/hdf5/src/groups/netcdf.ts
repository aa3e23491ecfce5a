// How netCDF-4 marks its files, and how the CF conventions tie one variable to others.

import { AttributeView } from "./attribute-view.ts";
import { attributeNames } from "./attributes.ts";
import { absolutePath, type Place, splitPath } from "./place.ts";
import type { Tree } from "./tree.ts";

/** netCDF-4 keeps these attributes in the root group for its own use. */
export const NETCDF_MARKS = ["_NCProperties", "_nc3_strict"];

/** These attributes give the values that mean missing data. */
export const MISSING_MARKS = ["_FillValue", "missing_value"];

/** These attributes list the variables that describe a variable (CF conventions, appendix A). */
const LISTS_OF_VARIABLES = [
  "ancillary_variables",
  "bounds",
  "cell_measures",
  "climatology",
  "coordinates",
  "formula_terms",
  "grid_mapping",
];

/** Whether an object lies in a file that netCDF wrote. */
export function isNetcdf(tree: Tree, { store }: Place): boolean {
  const names = attributeNames(tree, tree.locate("/", store));
  return NETCDF_MARKS.some((mark) => names.has(mark));
}

/** Returns the paths of the variables that describe a variable, such as its bounds and its map projection. */
export function auxiliaryPaths(tree: Tree, variable: Place, path = variable.path): string[] {
  const view = new AttributeView(tree, variable);
  const [group] = splitPath(path);
  return LISTS_OF_VARIABLES.flatMap((list) => view.peekText(list)?.match(/[^\s:\0]+/g) ?? [])
    .map((name) => absolutePath(group, name))
    .filter((other) => other !== path && tree.kindAt(other) === "dataset");
}
