export { cut } from "./cut.ts";
export { readHeader } from "./read-header.ts";
export { adopt, dimensions, packing, planHeader } from "./write-header.ts";
