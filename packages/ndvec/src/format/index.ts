export { resolveSlice } from "../layout.ts";
export { compareAffines } from "./affine.ts";
export { AttributeReader } from "./attribute-reader.ts";
export { type AxisCoordinates, decimalOfFloat32, evenSteps, readCoordinates } from "./coordinates.ts";
export { cutArray, droppedAxisAttributes } from "./cut.ts";
export { limitsForDeclaredSize, openWithDeclaredSize } from "./declared-size.ts";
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
export { arrayItem, changedItem, type FlatFileFacts, flatFile, itemAt, normalPath, onlyItem } from "./items.ts";
export { loneAxisAttributes } from "./lone-axis.ts";
export { misfits, physicalValues, scalingOf, survivesFloat32 } from "./packing.ts";
export { type AxisCut, parseRegion, type RegionChoice, type RegionPart, resolveCuts } from "./region.ts";
export { parseRowOrder, ROW_ORDER, type RowOrder, rowAxisOf, rowOrderOf, rowOrderToStore } from "./row-order.ts";
export {
  arrayAsTable,
  columnNames,
  findColumns,
  type TablePart,
  tableItem,
  uniqueNames,
  withColumns,
  withRows,
} from "./tables.ts";
export { TokenReader } from "./token-reader.ts";
export { asFloat64, inAxisOrder, withShape } from "./views.ts";
export {
  chunksFor,
  type KeptFacts,
  lostFacts,
  nameWrongChecksum,
  notableAttributes,
  plainUnit,
  portable,
  readablePart,
  scalingLeftOut,
  whatItIs,
} from "./writing.ts";
