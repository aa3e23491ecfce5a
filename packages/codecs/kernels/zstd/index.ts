// The compressed blocks of Zstandard (RFC 8878, section 3.1.1.3). The tables lie in the first 256 KiB of the memory,
// and the input after them. Damaged input may be read from 176 KiB before its start to 512 bytes past its end, and
// 32 bytes may be written past the output.
import { bitsAt } from "./fse";
import { decodeFourStreams, decodeOneStream, readTree } from "./huffman";
import { decodeSequences, resetSequences } from "./sequences";

export { checksum } from "./xxh64";

enum Literals {
  Raw,
  Run,
  Compressed,
  Treeless,
}

const LARGEST_BLOCK: usize = 1 << 17;
const LITERALS: usize = memory.data((1 << 17) + 32);

let frameStart: usize = 0;
let hasTree = false;

/** Starts a frame whose output begins at `to`. */
export function startFrame(to: usize): void {
  frameStart = to;
  hasTree = false;
  resetSequences();
}

/** Decodes one block, and gives the end of its output, or 0 if it is damaged or does not fit before `toEnd`. */
export function decodeBlock(at: usize, end: usize, to: usize, toEnd: usize): usize {
  const kind = i32(bitsAt(at, 0, 2));
  const format = i32(bitsAt(at, 2, 2));
  let literals = LITERALS;
  let count: usize;
  let after: usize;
  if (kind === Literals.Raw || kind === Literals.Run) {
    const headerBytes = format === 1 ? 2 : format === 3 ? 3 : 1;
    count = headerBytes === 1 ? bitsAt(at, 3, 5) : bitsAt(at, 4, 8 * headerBytes - 4);
    at += headerBytes;
    after = at + (kind === Literals.Raw ? count : 1);
    if (count > LARGEST_BLOCK || after >= end) return 0;
    if (kind === Literals.Raw) literals = at;
    else memory.fill(LITERALS, load<u8>(at), count);
  } else {
    const headerBytes = max(3, format + 2);
    const width = 4 * headerBytes - 2;
    count = bitsAt(at, 4, width);
    after = at + headerBytes + bitsAt(at, 4 + width, width);
    if (count > LARGEST_BLOCK || after >= end) return 0;
    at += headerBytes;
    if (kind === Literals.Compressed) at = readTree(at, after);
    if (at === 0 || (kind === Literals.Treeless && !hasTree)) return 0;
    hasTree = true;
    const isValid =
      format === 0 ? decodeOneStream(at, after, LITERALS, count) : decodeFourStreams(at, after, LITERALS, count);
    if (!isValid) return 0;
  }
  return decodeSequences(after, end, literals, literals + count, frameStart, to, min(toEnd, to + LARGEST_BLOCK));
}
