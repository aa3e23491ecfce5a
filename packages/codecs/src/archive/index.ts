export { unpack } from "./unpack.ts";
export { listZip, openZipEntry, type ZipEntry } from "./zip.ts";
