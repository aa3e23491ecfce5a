export { VolumeExportInfo } from "./export/export-info.ts";
export { exportImage, exportVolume } from "./export/export-volume.ts";
export type {
  ExportOptions,
  ExportPlan,
  ExportResult,
  RangeMapping,
  ValueRange,
  VolumeType,
} from "./export/options.ts";
export { WRITABLE_EXTENSIONS } from "./file-types/find.ts";
export type { Resolution } from "./image/axes.ts";
export type { Compression, FileType } from "./image/contract.ts";
export { VolumeImportInfo } from "./import/import-info.ts";
export { importImage, importVolume } from "./import/import-volume.ts";
export type { ImportOptions, VolumeOpenOptions, VolumeSource, VolumeViewOptions } from "./import/options.ts";
export type { VolumeReader } from "./import/reader.ts";
