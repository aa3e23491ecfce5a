export { Hdf5File } from "./file.ts";
export type {
  CloseOptions,
  DatasetDescription,
  DatasetOptions,
  DatasetReadOptions,
  Description,
  FieldDescription,
  Hdf5OpenOptions,
  StorageOptions,
  TableReadOptions,
  TableWriter,
  Value,
} from "./types.ts";
