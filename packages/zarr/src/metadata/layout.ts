// The attributes in which a conversion keeps what Zarr has no place for. Users' stores depend on every name here: see
// apps/docs/guide/layout.md. A change that an earlier reader would misread needs a new version.
import { ROW_ORDER } from "ndvec/format";

export const LAYOUT_VERSION = 1n;

/** On the root. `PATH` is where an array at the root lay in its source. */
export const VERSION = "ndx_layout_version";
export const PATH = "ndx_path";

/** On an array. The first three are conventions of xarray and CF. */
export const DIMENSIONS = "_ARRAY_DIMENSIONS";
export const UNIT = "units";
export const NULL_VALUE = "_FillValue";
export const AXES = "ndx_axes";
export const AFFINE = "ndx_affine";

/** On a group: its members, since a web server cannot list them, and the columns if it stands for a table. */
export const MEMBERS = "ndx_members";
export const TABLE = "ndx_table";

/** On either: the dtypes of the attributes that JSON would not give back. */
export const TYPES = "ndx_types";

/** On the arrays and the root of a store that several tasks write. Each leaves a mark in this folder of an array. */
export const SHARES = "ndx_shares";
export const SHARE_MARKS = "ndx-shares";

/** Never stored in Zarr. In the shared model, it names the attributes whose text stands for nested JSON. */
export const JSON_NAMES = "zarr_json";

/** The names that belong to the layout alone. */
export const RESERVED = [VERSION, PATH, DIMENSIONS, AXES, AFFINE, ROW_ORDER, MEMBERS, TABLE, TYPES, SHARES];
