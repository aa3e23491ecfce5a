// The adaptive Rice coding of CCSDS 121.0, with the conventions of the szip library that HDF5 calls.
import { unshuffle, viewOf } from "ndvec/io";
import { Bits } from "./bits.ts";
import { type Codec, checkFits, cutShort, damaged, roomFor } from "./codec.ts";

const NAME = "szip";
const OPTION = { bigEndian: 16, nearestNeighbour: 32 };
const LARGEST_BLOCK = 64;
const MOST_BLOCKS = 4096;
/** A run of zero blocks does not cross a segment of this many blocks. */
const SEGMENT = 64;
/** In place of a count of zero blocks, this means all that are left of the segment. */
const REST_OF_SEGMENT = 5;

/** Reads a reference interval, whose first sample is stored as it is if `hasReference`. It may stop once `wanted` are read. */
function readInterval(
  bits: Bits,
  out: Uint32Array,
  wanted: number,
  { block, sampleBits, hasReference }: { block: number; sampleBits: number; hasReference: boolean },
): void {
  const idBits = sampleBits > 16 ? 5 : sampleBits > 8 ? 4 : 3;
  for (let start = 0, end = 0; start < wanted; start = end) {
    const id = bits.read(idBits);
    const isPaired = id === 0 && bits.read(1) === 1;
    let at = start;
    end = start + block;
    if (hasReference && start === 0) out[at++] = bits.readWide(sampleBits);
    if (id === 2 ** idBits - 1) {
      while (at < end) out[at++] = bits.readWide(sampleBits);
    } else if (id > 0) {
      // All the high parts come first, in unary, and then the low bits of each.
      for (let i = at; i < end; i++) out[i] = bits.readUnary() << (id - 1);
      if (id > 1) for (let i = at; i < end; i++) out[i] += bits.readWide(id - 1);
    } else if (isPaired) {
      // The second extension numbers the pairs along the diagonals on which their sum is the same.
      while (at < end) {
        const number = bits.readUnary();
        const sum = Math.floor((Math.sqrt(8 * number + 1) - 1) / 2);
        const second = number - (sum * (sum + 1)) / 2;
        if ((at - start) % 2 === 0) out[at++] = sum - second;
        out[at++] = second;
      }
    } else {
      const count = bits.readUnary() + 1;
      const rest = Math.min((out.length - start) / block, SEGMENT - ((start / block) % SEGMENT));
      end = start + block * (count === REST_OF_SEGMENT ? rest : count > REST_OF_SEGMENT ? count - 1 : count);
      if (end > out.length) throw damaged(NAME, "a run of zeros is too long");
      out.fill(0, at, end);
    }
  }
}

/** Turns mapped differences into samples. Small ones alternate in sign; a larger one is a distance from the nearer bound. */
function undoPrediction(samples: Uint32Array, count: number, highest: number): void {
  for (let i = 1, last = samples[0]; i < count; i++) {
    const mapped = samples[i];
    const distance = Math.ceil(mapped / 2);
    if (distance <= Math.min(last, highest - last)) last += mapped & 1 ? -distance : distance;
    else last = 2 * last < highest ? mapped : highest - mapped;
    samples[i] = last;
  }
}

/** `values` are the options, the pixels in a block, the bits of a pixel and the pixels in a scanline. */
export const szip: Codec = {
  decode(input, options) {
    const [flags = 0, block = 0, pixelBits = 0, scanline = 0] = options.values ?? [];
    const blocks = Math.ceil(scanline / block);
    const fitsBlocks = block % 2 === 0 && block <= LARGEST_BLOCK && blocks >= 1 && blocks <= MOST_BLOCKS;
    if (!fitsBlocks || pixelBits < 1 || (pixelBits > 32 && pixelBits !== 64)) {
      throw damaged(NAME, "its parameters are not valid");
    }
    if (input.length < 4) throw cutShort(NAME);
    const size = viewOf(input).getUint32(0, true);
    checkFits(NAME, size, options.maxBytes);
    // Pixels of 32 and 64 bits are coded as bytes, grouped by significance.
    const isShuffled = pixelBits >= 32;
    const sampleBits = isShuffled ? 8 : pixelBits;
    const width = sampleBits > 16 ? 4 : Math.ceil(sampleBits / 8);
    if (size % width !== 0) throw damaged(NAME, "its size does not fit its pixels");
    const coding = { block, sampleBits, hasReference: (flags & OPTION.nearestNeighbour) !== 0 };
    const shifts = Array.from({ length: width }, (_, i) => 8 * (flags & OPTION.bigEndian ? width - 1 - i : i));
    const bits = new Bits(NAME, { bytes: input, at: 4 });
    const bytes = roomFor(size, isShuffled ? {} : options);
    // Each scanline is one reference interval, and is padded to whole blocks.
    const samples = new Uint32Array(blocks * block);
    for (let at = 0; at < size; ) {
      const count = Math.min(scanline, (size - at) / width);
      readInterval(bits, samples, count, coding);
      if (coding.hasReference) undoPrediction(samples, count, 2 ** sampleBits - 1);
      for (let i = 0; i < count; i++)
        for (let byte = 0; byte < width; byte++) bytes[at++] = samples[i] >>> shifts[byte];
    }
    if (!isShuffled) return bytes;
    const out = roomFor(size, options);
    unshuffle(bytes, out, pixelBits / 8);
    return out;
  },
};
