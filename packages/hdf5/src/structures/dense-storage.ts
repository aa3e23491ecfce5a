// Links and attributes that outgrow an object's header lie in a fractal heap, indexed by a B-tree of their names'
// hashes.
import { readTree2, walkTree2 } from "./btree2.ts";
import { lookup3, uint32At } from "./checksum.ts";
import { type Image, malformed } from "./image.ts";

/** The record type of a B-tree of names, and the offset of the hash in its records. */
export interface NameIndex {
  type: number;
  hashAt: number;
}

/** Returns all records of an index, or only those that have the hash of `name`. */
export function nameRecords(
  image: Image,
  address: number,
  { type, hashAt }: NameIndex,
  name?: Uint8Array,
): Uint8Array[] {
  const tree = readTree2(image, address);
  if (tree.type !== type || tree.recordSize < hashAt + 4)
    throw malformed(`the B-tree at ${address} is no index of names`);
  const records: Uint8Array[] = [];
  const hash = name && lookup3(name);
  const visit = (record: Uint8Array): void => {
    if (hash === undefined || uint32At(record, hashAt) === hash) records.push(record);
  };
  const enter = (left?: Uint8Array, right?: Uint8Array): boolean =>
    hash === undefined || ((!left || uint32At(left, hashAt) <= hash) && (!right || hash <= uint32At(right, hashAt)));
  walkTree2(image, tree, visit, enter);
  return records;
}
