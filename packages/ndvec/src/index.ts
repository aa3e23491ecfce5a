export { type DTypeOf, fromData, full, type NestedInput, vec, zeros } from "./create.ts";
export type {
  Complex,
  Data,
  DType,
  DTypeInfo,
  DTypeMap,
  NumericDType,
  Scalar,
  ScalarInput,
  TypedArray,
} from "./dtype.ts";
export { canHold, DTYPES, dtypeInfo, isDType } from "./dtype.ts";
export { NdError, type NdErrorCode } from "./error.ts";
export type { Selection, VecParts } from "./layout.ts";
export { castScalar } from "./scalar.ts";
export {
  blocks,
  growBlock,
  type Region,
  resolveIndex,
  resolveRegion,
  type Shape,
  shapeSize,
  showShape,
} from "./shape.ts";
export { mergeStats, type Stats } from "./stats.ts";
export type { ArrayReader, ArrayWriter, Progress, ProgressOptions, ReadOptions } from "./stream/contract.ts";
export { copyArray } from "./stream/copy-array.ts";
export { regionReader, vecReader, vecWriter } from "./stream/readers.ts";
export { readSlabs, type Slab, type SlabOptions } from "./stream/slabs.ts";
export { type Column, type Table, table } from "./table.ts";
export { isVec, NdVec, type Nested } from "./vec.ts";
