export { crcOfRange, withCrc } from "./crc.ts";
export { unpack } from "./unpack.ts";
export { listZip, openZipEntry, peekZipEntry, type ZipEntry } from "./zip.ts";
export { ZipWriter } from "./zip-writer.ts";
