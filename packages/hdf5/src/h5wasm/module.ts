// The parts of h5wasm's low-level module that we call.

/** h5wasm's description of a type, as it is laid out in memory. */
export interface TypeMetadata {
  /** The datatype class. */
  type: number;
  size: number;
  signed?: boolean;
  vlen?: boolean;
  compound_type?: { nmembers: number; members: (TypeMetadata & { name: string; offset: number })[] };
  enum_type?: { members: Record<string, number> };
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

type NewAttribute = TypeMetadata & { shape: bigint[] };

export interface H5Module {
  FS: FileSystem;
  HEAPU8: Uint8Array;
  H5F_ACC_RDWR: number;
  H5F_LIBVER_V18: number;
  H5F_LIBVER_LATEST: number;
  _malloc(size: number): number;
  _free(pointer: number): void;
  /** We add this member to the module, as the function for `ccall` to run. */
  _ndxCall?: () => void;
  ccall(name: string, returns: null, types: string[], values: unknown[]): void;
  open(path: string, flags: number, trackOrder: boolean, lowVersion: number, highVersion: number): bigint;
  close_file(file: bigint): number;
  create_object_reference(file: bigint, path: string): number[];
  create_group(file: bigint, path: string, trackOrder: boolean): number;
  create_hard_link(file: bigint, target: string, path: string): number;
  create_soft_link(file: bigint, target: string, path: string): number;
  create_external_link(file: bigint, otherFile: string, target: string, path: string): number;
  get_attribute_metadata(file: bigint, path: string, name: string): TypeMetadata;
  get_attribute_data(file: bigint, path: string, name: string, pointer: bigint): number;
  create_attribute(file: bigint, path: string, name: string, pointer: bigint, facts: NewAttribute): number;
  create_vlen_str_attribute(file: bigint, path: string, name: string, values: string[], facts: NewAttribute): number;
  delete_attribute(file: bigint, path: string, name: string): number;
  reclaim_vlen_memory(file: bigint, path: string, attribute: string, pointer: bigint): number;
}
