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
  SkyCoordinates,
  TableItem,
  UnreadableItem,
} from "ndvec/format";
export { type CompareOptions, type CompareResult, compare, type PairResult } from "./compare/compare.ts";
export { type ConvertResult, convert } from "./convert/convert.ts";
export type { ConvertOptions } from "./convert/options.ts";
export { type EditOptions, editHeader } from "./edit-header.ts";
export { type OpenOptions, open } from "./open/open.ts";
export { type ReadArrayOptions, readArray } from "./open/read-array.ts";
export { FORMATS, formatFor } from "./table.ts";
export { type Finding, type VerifyOptions, type VerifyResult, verify } from "./verify.ts";
