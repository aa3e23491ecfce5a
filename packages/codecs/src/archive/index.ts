export { unpack } from "./unpack.ts";
export { listZip, openZipEntry, peekZipEntry, type ZipEntry } from "./zip.ts";
export { crcOfRange, ZipWriter } from "./zip-writer.ts";
