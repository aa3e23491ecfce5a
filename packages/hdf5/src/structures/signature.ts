import type { ByteSource } from "ndvec/io";

export const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
const SMALLEST_USER_BLOCK = 512;

/** Yields the offsets at which a superblock can start: 0, and after a user block of 512, 1024, 2048... bytes. */
export function* signaturePlaces(size: number): Generator<number, void> {
  for (let at = 0; at + SIGNATURE.length <= size; at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) yield at;
}

export function isSignature(bytes: Uint8Array): boolean {
  return bytes.every((byte, i) => byte === SIGNATURE[i]);
}

/** Whether a source has the HDF5 signature, at its start or after a user block. The source stays open. */
export async function isHdf5(source: ByteSource): Promise<boolean> {
  const bytes = new Uint8Array(SIGNATURE.length);
  for (const at of signaturePlaces(source.size)) {
    await source.readInto(at, bytes);
    if (isSignature(bytes)) return true;
  }
  return false;
}
