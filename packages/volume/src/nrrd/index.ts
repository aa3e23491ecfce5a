export { cut } from "./cut.ts";
export { readHeader } from "./read-header.ts";
export { dimensions, planHeader } from "./write-header.ts";
