// Detects damage that makes the HDF5 library loop for ever or allocate gigabytes. A call into it cannot be interrupted,
// so the bytes that it reads are checked first.
import { NdError } from "ndvec";
import { levelsOf, readTree2 } from "./btree2.ts";
import { checkedAt, hasSignature } from "./cursor.ts";
import { readCollection } from "./global-heap.ts";
import { type Image, malformed } from "./image.ts";
import { hasFreeListLoop } from "./local-heap.ts";

/**
 * Runs a check, and counts a failure to parse as false, since a read can also cover the remains of deleted structures.
 */
function isTrueIfParsable(check: () => unknown): boolean {
  try {
    return Boolean(check());
  } catch (error) {
    if (error instanceof NdError && error.code === "malformed") return false;
    throw error;
  }
}

function* signatureOffsets(signature: string, bytes: Uint8Array): Generator<number, void> {
  const first = signature.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (hasSignature(bytes, signature, at)) yield at;
  }
}

/** Throws `malformed` if the bytes read from `address` hold a structure with such damage. */
export function checkHazards(image: Image, address: number, bytes: Uint8Array): void {
  if (hasSignature(bytes, "GCOL\x01")) readCollection(image, address);
  for (const at of signatureOffsets("HEAP\0", bytes)) {
    if (isTrueIfParsable(() => hasFreeListLoop(image, address + at))) {
      throw malformed(`the free blocks of the local heap at ${address + at} form a loop`);
    }
  }
  for (const at of signatureOffsets("BTHD\0", bytes)) {
    const isIntact = isTrueIfParsable(() =>
      checkedAt(image, address + at, 18 + image.offsetSize + image.lengthSize, "B-tree"),
    );
    if (isIntact) levelsOf(image, readTree2(image, address + at));
  }
}
