import { NdError } from "ndvec";
import { viewOf } from "ndvec/io";
import { Bits } from "./bits.ts";
import { type Codec, checkFits, copyOut, cutShort, damaged, roomFor } from "./codec.ts";

const NAME = "scale-offset";
/** The bits of a code in 4 bytes, and then the size and the 16 bytes of the least value. */
const HEADER_BYTES = 21;
const LEAST_AT = 5;
const SCALING = { decimal: 0, binary: 1 };

/** Stores, as little-endian, the value that a code stands for. The code comes as its high and its low 32 bits. */
type Restore = (out: DataView, at: number, high: number, low: number) => void;

function restoreInteger(size: number, head: DataView): Restore {
  const least = head.getUint32(LEAST_AT, true);
  if (size === 1) return (out, at, _, low) => out.setUint8(at, least + low);
  if (size === 2) return (out, at, _, low) => out.setUint16(at, least + low, true);
  if (size === 4) return (out, at, _, low) => out.setUint32(at, least + low, true);
  const leastHigh = head.getUint32(LEAST_AT + 4, true);
  return (out, at, high, low) => {
    out.setUint32(at, least + low, true);
    out.setUint32(at + 4, leastHigh + high + Number(least + low >= 2 ** 32), true);
  };
}

/** Each step is rounded as the HDF5 library rounds it, so the values are the same to the last bit. */
function restoreFloat(size: number, head: DataView, digits: number): Restore {
  const scale = Number(`1e${digits}`);
  if (size === 8) {
    const least = head.getFloat64(LEAST_AT, true);
    return (out, at, high, low) => out.setFloat64(at, (high * 2 ** 32 + low) / scale + least, true);
  }
  const { fround } = Math;
  const least = head.getFloat32(LEAST_AT, true);
  return (out, at, _, low) => out.setFloat32(at, fround(fround(low) / fround(scale)) + least, true);
}

/** Fills `out` from codes of `codeBits`. Where there is a fill value, the code of all ones stands for it. */
function unpack(
  bits: Bits,
  codeBits: number,
  out: Uint8Array,
  size: number,
  restore: Restore,
  fill?: Uint8Array,
): void {
  const view = viewOf(out);
  const lowBits = Math.min(32, codeBits);
  const highOnes = 2 ** (codeBits - lowBits) - 1;
  const lowOnes = 2 ** lowBits - 1;
  for (let at = 0; at < out.length; at += size) {
    const high = bits.readWide(codeBits - lowBits);
    const low = bits.readWide(lowBits);
    if (fill && low === lowOnes && high === highOnes) out.set(fill, at);
    else restore(view, at, high, low);
  }
}

/** HDF5's filter that stores each value's distance from the least in the fewest bits. `values` are its parameters. */
export const scaleoffset: Codec = {
  decode(input, options) {
    const [scaling, factor = 0, count = 0, isFloat, size = 0, , isBigEndian, hasFill, ...fillWords] =
      options.values ?? [];
    if (!(isFloat ? [4, 8] : [1, 2, 4, 8]).includes(size)) throw damaged(NAME, "its parameters are not valid");
    if (scaling === SCALING.binary) throw new NdError("unsupported", "binary scaling of floats is not supported");
    checkFits(NAME, count * size, options.maxBytes);
    if (scaling !== SCALING.decimal && factor === 8 * size) return copyOut(input.subarray(0, count * size), options);
    if (input.length < HEADER_BYTES) throw cutShort(NAME);
    const head = viewOf(input);
    const codeBits = head.getUint32(0, true);
    if (codeBits > 8 * size) throw damaged(NAME, "its codes are wider than its values");
    if (HEADER_BYTES + (count * codeBits) / 8 > input.length) throw cutShort(NAME);
    const out = roomFor(count * size, options);
    if (codeBits === 8 * size) out.set(input.subarray(HEADER_BYTES, HEADER_BYTES + out.length));
    else {
      const fill = hasFill
        ? Uint8Array.from({ length: size }, (_, i) => fillWords[i >> 2] >>> (8 * (i % 4)))
        : undefined;
      const restore = isFloat ? restoreFloat(size, head, factor | 0) : restoreInteger(size, head);
      unpack(new Bits(NAME, { bytes: input, at: HEADER_BYTES }), codeBits, out, size, restore, fill);
    }
    if (isBigEndian) for (let at = 0; at < out.length; at += size) out.subarray(at, at + size).reverse();
    return out;
  },
};
