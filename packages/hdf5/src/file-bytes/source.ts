import type { ByteSource } from "ndvec/io";

export type SyncSource = ByteSource & Required<Pick<ByteSource, "readIntoSync">>;

export function isSync(source: ByteSource): source is SyncSource {
  return source.readIntoSync !== undefined;
}
