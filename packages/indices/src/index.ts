export type { Dims, IndexList } from "./arguments.ts";
export { flatId, multIds } from "./flat-index.ts";
export { incrementIndexList, indices, type WritableList } from "./step.ts";
