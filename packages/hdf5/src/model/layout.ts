// The attributes in which a conversion keeps what HDF5 has no place for. Users' files depend on every name here: see
// apps/docs/guide/layout.md. A change that an earlier reader would misread needs a new version.

export const LAYOUT_VERSION = 1;

/** On the root group. */
export const VERSION = "ndx_layout_version";

/** On an array. The first two are conventions of HDF5 and of netCDF. */
export const DIMENSION_LABELS = "DIMENSION_LABELS";
export const UNIT = "units";
export const VOXEL_SIZE = "voxel_size";
export const VOXEL_UNIT = "voxel_unit";
export const BANDS = "bands";
export const SPACING = "ndx_spacing";
export const ORIGIN = "ndx_origin";
export const AXIS_UNITS = "ndx_axis_units";
export const AFFINE = "ndx_affine";
export const NULL_VALUE = "ndx_null_value";
/** Followed by the number of the axis, from 0. */
export const LABELS = "ndx_labels_";

/** On a table. */
export const COLUMN_UNITS = "column_units";
export const COLUMN_NAMES = "ndx_column_names";
export const EMPTY_COLUMNS = "fits_empty_columns";

/** Ends the name of the member that marks the nulls of another. */
export const NULL_SUFFIX = "__null";
