export {
  decodeElements,
  type ElementType,
  elementTypeFor,
  encodeElements,
  fromByteString,
  parseElementType,
} from "./elements.ts";
export { parseRecordType, type RecordType, recordsAsTable } from "./records.ts";
