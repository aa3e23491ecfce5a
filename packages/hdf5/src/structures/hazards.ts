// Damage on which the HDF5 library loops for ever or takes gigabytes. A call into it cannot be interrupted, so the
// bytes that it reads are searched for these first.
import { NdError } from "ndvec";
import { levelsOf, readTree2 } from "./btree2.ts";
import { checkedAt, hasSignature } from "./cursor.ts";
import { readCollection } from "./global-heap.ts";
import { type Image, malformed } from "./image.ts";
import { hasFreeListLoop } from "./local-heap.ts";

/** A read can also cover the remains of deleted structures, so failing to parse is no error. */
function holds(check: () => unknown): boolean {
  try {
    return Boolean(check());
  } catch (error) {
    if (error instanceof NdError && error.code === "malformed") return false;
    throw error;
  }
}

function* placesOf(signature: string, bytes: Uint8Array): Generator<number, void> {
  const first = signature.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (hasSignature(bytes, signature, at)) yield at;
  }
}

/** Throws `malformed` if the bytes at `address` start such a structure. */
export function checkHazards(image: Image, address: number, bytes: Uint8Array): void {
  if (hasSignature(bytes, "GCOL\x01")) readCollection(image, address);
  for (const at of placesOf("HEAP\0", bytes)) {
    if (holds(() => hasFreeListLoop(image, address + at))) {
      throw malformed(`the free blocks of the local heap at ${address + at} form a loop`);
    }
  }
  for (const at of placesOf("BTHD\0", bytes)) {
    const isIntact = holds(() => checkedAt(image, address + at, 18 + image.offsetSize + image.lengthSize, "B-tree"));
    if (isIntact) levelsOf(image, readTree2(image, address + at));
  }
}
