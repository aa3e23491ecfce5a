// What users and their own formats need of `ndvec/format`. The API reference is made from this file.
export { compareAffines } from "./affine.ts";
export { cutArray } from "./cut.ts";
export { AmbiguousItemError, OptionError } from "./errors.ts";
export type {
  AttributeEdits,
  DataFile,
  DataFileOptions,
  FileSource,
  FileWriter,
  Format,
  Loss,
  OwnAttributes,
  StorageChoices,
  WriterOptions,
} from "./format.ts";
export type {
  ArrayItem,
  Attributes,
  Axis,
  BatchOptions,
  ColumnInfo,
  GroupItem,
  Item,
  ItemBase,
  LinkItem,
  RowOptions,
  SkyCoordinates,
  TableItem,
  TextHeader,
  UnreadableItem,
} from "./item.ts";
export { arrayItem, changedItem, type FlatFileFacts, flatFile, itemAt } from "./items.ts";
export { type AxisCut, parseRegion, type RegionChoice, type RegionPart, resolveCuts } from "./region.ts";
export { type RowOrder, rowOrderOf } from "./row-order.ts";
export { type TablePart, tableItem } from "./tables.ts";
export { inAxisOrder } from "./views.ts";
export { chunksFor, type KeptFacts, lostFacts, portable } from "./writing.ts";
