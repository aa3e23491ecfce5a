export { type NpyReadOptions, openNpy, readNpy, readNpyTable, readNpz } from "./read.ts";
export { type NpyValue, type NpyWriteOptions, type NpzWriteOptions, writeNpy, writeNpz } from "./write.ts";
