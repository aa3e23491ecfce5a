export type Unsigned = Uint8Array | Uint16Array | Uint32Array;

/** Widens samples of up to 32 bits, packed from the high bit down, until `out` is full. */
export function unpackBits(packed: Uint8Array, bits: number, out: Unsigned): void {
  let at = 0;
  let left = 8;
  for (let i = 0; i < out.length; i++) {
    let value = 0;
    for (let needed = bits; needed > 0; ) {
      const taken = Math.min(needed, left);
      needed -= taken;
      left -= taken;
      value = (value << taken) | ((packed[at] >> left) & ((1 << taken) - 1));
      if (left === 0) {
        at++;
        left = 8;
      }
    }
    out[i] = value;
  }
}

/** {@link unpackBits} for rows of `rowLength` samples that each start at a new byte. */
export function unpackRows<A extends Unsigned>(
  packed: Uint8Array,
  rowBytes: number,
  bits: number,
  out: A,
  rowLength: number,
): A {
  for (let row = 0; row * rowLength < out.length; row++) {
    unpackBits(packed.subarray(row * rowBytes), bits, out.subarray(row * rowLength, (row + 1) * rowLength));
  }
  return out;
}
