// The parts of h5wasm's low-level module that we call.

/** h5wasm's account of a type as it lies in memory. */
export interface TypeFacts {
  /** The datatype class. */
  type: number;
  size: number;
  signed?: boolean;
  littleEndian?: boolean;
  vlen?: boolean;
  strpad?: number;
  compound_type?: { nmembers: number; members: (TypeFacts & { name: string; offset: number })[] };
  array_type?: TypeFacts & { shape: number[] };
  vlen_type?: TypeFacts;
  enum_type?: { members: Record<string, number> };
}

export interface ArrayFacts extends TypeFacts {
  /** Null for a null dataspace. */
  shape: number[] | null;
  virtual_sources?: { file_name: string; dset_name: string }[];
}

export interface FsNode {
  id: number;
  node_ops: object;
  stream_ops: object;
}

export interface FileSystem {
  streams: ({ node: FsNode } | null)[];
  ErrnoError: new (errno: number) => Error;
  mkdir(path: string): unknown;
  create(path: string): FsNode;
  unlink(path: string): void;
  open(path: string, ...rest: unknown[]): unknown;
  close(stream: object): void;
  lstat(path: string): unknown;
  write(stream: { fd: number }, heap: Int8Array, at: number, length: number, ...rest: unknown[]): number;
}

export type Slab = [count: bigint[] | null, offset: bigint[] | null, stride: bigint[] | null];
type NewAttribute = TypeFacts & { shape: bigint[] };

export interface H5Module {
  FS: FileSystem;
  HEAPU8: Uint8Array;
  H5F_ACC_RDONLY: number;
  H5F_ACC_RDWR: number;
  H5F_ACC_TRUNC: number;
  H5F_ACC_SWMR_READ: number;
  H5F_LIBVER_EARLIEST: number;
  H5F_LIBVER_V18: number;
  H5F_LIBVER_LATEST: number;
  _malloc(size: number): number;
  _free(pointer: number): void;
  /** Not h5wasm's: the function that we have `ccall` run. */
  _ndxCall?: () => void;
  ccall(name: string, returns: null, types: string[], values: unknown[]): void;
  open(path: string, flags: number, trackOrder: boolean, lowVersion: number, highVersion: number): bigint;
  close_file(file: bigint): number;
  get_names(file: bigint, path: string, recursive: boolean): string[];
  get_type(file: bigint, path: string): number;
  get_symbolic_link(file: bigint, path: string): string | null;
  get_external_link(file: bigint, path: string): { filename?: string; obj_path?: string };
  create_object_reference(file: bigint, path: string): number[];
  create_group(file: bigint, path: string, trackOrder: boolean): number;
  create_hard_link(file: bigint, target: string, path: string): number;
  create_soft_link(file: bigint, target: string, path: string): number;
  create_external_link(file: bigint, otherFile: string, target: string, path: string): number;
  resize_dataset(file: bigint, path: string, shape: bigint[]): number;
  set_scale(file: bigint, path: string, name: string): number;
  attach_scale(file: bigint, path: string, scale: string, axis: number): number;
  detach_scale(file: bigint, path: string, scale: string, axis: number): number;
  get_referenced_name(file: bigint, reference: Uint8Array, isObject: boolean): string | null;
  get_attribute_names(file: bigint, path: string): string[];
  get_attribute_metadata(file: bigint, path: string, name: string): ArrayFacts;
  get_attribute_data(file: bigint, path: string, name: string, pointer: bigint): number;
  create_attribute(file: bigint, path: string, name: string, pointer: bigint, facts: NewAttribute): number;
  create_vlen_str_attribute(file: bigint, path: string, name: string, values: string[], facts: NewAttribute): number;
  delete_attribute(file: bigint, path: string, name: string): number;
  get_dataset_metadata(file: bigint, path: string): ArrayFacts;
  get_dataset_filters(file: bigint, path: string): { id: number; name: string; cd_values: number[] }[];
  get_dataset_data(file: bigint, path: string, ...rest: [...Slab, pointer: bigint]): number;
  set_dataset_data(file: bigint, path: string, ...rest: [...Slab, pointer: bigint]): number;
  reclaim_vlen_memory(file: bigint, path: string, attribute: string, pointer: bigint): number;
  reclaim_vlen_memory_count(file: bigint, path: string, attribute: string, pointer: bigint, count: bigint[]): number;
}
