export type { TableFormat } from "./data/structure.ts";
export { FitsFile } from "./file.ts";
export type { ChecksumReport, ColumnInfo, HduInfo, HduType, ImageInfo, TableInfo } from "./hdu/describe.ts";
export type { Card, CardValue } from "./header/card.ts";
export { type CardPosition, FitsHeader } from "./header/header.ts";
export { isStructuralKey } from "./header/keywords.ts";
export {
  type HduOptions,
  type NewFileOptions,
  readHeader,
  readImage,
  readTable,
  writeImage,
  writeTable,
} from "./one-call.ts";
export type {
  BatchOptions,
  Compression,
  FitsOpenOptions,
  ImageReadOptions,
  ImageWriteOptions,
  Quantization,
  TableReadOptions,
  WriteOptions,
} from "./options.ts";
