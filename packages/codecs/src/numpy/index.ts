/**
 * NumPy's types, which `@x/npy` and `@x/zarr` share. Only those need this entry, so the API reference leaves it out.
 *
 * @module
 * @hidden
 */
export {
  decodeElements,
  type ElementType,
  elementTypeFor,
  encodeElements,
  fromByteString,
  parseElementType,
} from "./elements.ts";
export { parseRecordType, type RecordType, recordsAsTable } from "./records.ts";
