// How the two kinds of file start.

export const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];
const ZIP_NAME_LENGTH_AT = 26;
const ZIP_NAME_AT = 30;

/** Bytes as one character each. */
export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function isNpy(head: Uint8Array): boolean {
  return MAGIC.every((byte, i) => head[i] === byte);
}

export function isZip(head: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06"].includes(latin1(head.subarray(0, 4)));
}

/** Whether a file is a zip archive that is named as NumPy names them, or whose first member is an array. */
export function isNpz(head: Uint8Array, name: string): boolean {
  const length = head[ZIP_NAME_LENGTH_AT] + 256 * head[ZIP_NAME_LENGTH_AT + 1];
  const first = latin1(head.subarray(ZIP_NAME_AT, ZIP_NAME_AT + length));
  return isZip(head) && (first.endsWith(".npy") || /\.npz$/i.test(name));
}
