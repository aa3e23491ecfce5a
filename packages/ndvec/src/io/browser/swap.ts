/** Reverses each group of `width` bytes, where the kernel is not used. */
export function swap(bytes: Uint8Array, width: 2 | 4 | 8): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += width) {
    if (width === 2) view.setUint16(at, view.getUint16(at), true);
    else {
      // Of 4 bytes, the first word is the last too.
      const first = view.getInt32(at);
      view.setInt32(at, view.getInt32(at + width - 4), true);
      view.setInt32(at + width - 4, first, true);
    }
  }
}
