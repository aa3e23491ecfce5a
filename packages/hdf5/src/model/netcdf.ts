// What netCDF-4 and the CF conventions say of a variable, beside its dimensions and its packing.
import type { DType } from "ndvec";
import type { Dataset } from "../dataset/dataset.ts";
import type { AttributeView } from "../groups/attribute-view.ts";
import { isNetcdf } from "../groups/netcdf.ts";
import { childPath, splitPath } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { cellsFrom, cellsOf } from "../layouts/contract.ts";

/** The values of `netcdf.h` for a variable without `_FillValue`. Bytes are left out, since data often uses all 256. */
const DEFAULT_FILLS: Partial<Record<DType, number | bigint>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -9223372036854775806n,
  uint64: 18446744073709551614n,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

function isVariable(tree: Tree, view: AttributeView): boolean {
  return view.has("_Netcdf4Coordinates") || view.has("_Netcdf4Dimid") || isNetcdf(tree, view.place);
}

/** The value that netCDF has put where a variable without `_FillValue` is unwritten or masked. */
export function defaultFillOf(tree: Tree, { header }: Dataset, view: AttributeView): number | bigint | undefined {
  const { type, fill } = header;
  if (type.kind !== "plain" || type.isEnum || !fill || view.has("_FillValue")) return undefined;
  const value = DEFAULT_FILLS[type.dtype];
  return cellsFrom(cellsOf(type), [], fill.slice()).at(0) === value && isVariable(tree, view) ? value : undefined;
}

/** Where netCDF stores a variable that has the name of a dimension, and is not its coordinates. */
export function renamedPath(path: string): string {
  const [group, name] = splitPath(path);
  return childPath(group, `_nc4_non_coord_${name}`);
}
