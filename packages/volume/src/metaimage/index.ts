export { readHeader } from "./read-header.ts";
export { cut, dimensions, planHeader } from "./write-header.ts";
