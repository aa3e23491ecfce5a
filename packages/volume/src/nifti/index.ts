export { cut } from "./cut.ts";
export { readHeader } from "./read-header.ts";
export { dimensions, packing, planHeader } from "./write-header.ts";
