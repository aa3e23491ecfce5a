export { openZarr, readZarr, type ZarrOpenOptions, type ZarrReadOptions } from "./read.ts";
export { writeZarr, type ZarrWriteOptions } from "./write.ts";
