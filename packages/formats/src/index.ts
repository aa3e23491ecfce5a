export type {
  ArrayItem,
  Attributes,
  Axis,
  DataFile,
  FileSource,
  Format,
  GroupItem,
  Item,
  LinkItem,
  Loss,
  TableItem,
  UnreadableItem,
} from "ndvec/format";
export { type CompareOptions, type CompareResult, compare, type PairResult } from "./compare/compare.ts";
export { type ConvertResult, convert } from "./convert/convert.ts";
export type { ConvertOptions } from "./convert/options.ts";
export { type OpenOptions, open } from "./open/open.ts";
export { type ReadArrayOptions, readArray } from "./open/read-array.ts";
export { FORMATS, formatFor } from "./table.ts";
