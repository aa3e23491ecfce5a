import { NdError } from "ndvec";
import { viewOf } from "ndvec/io";
import { cutShort, damaged } from "./codec.ts";

const MAGIC = 0xfd2fb528;
/** The low four bits are free. */
const SKIPPABLE_MAGIC = 0x184d2a50;
export const BLOCK = { raw: 0, run: 1, compressed: 2 } as const;
const LARGEST_BLOCK = 2 ** 17;

export interface Block {
  kind: number;
  /** Where its content starts in the input. */
  start: number;
  /** The stored bytes of a compressed block, and the decoded ones of the others. */
  size: number;
}

export interface Frame {
  blocks: Block[];
  /** The decoded size, and the checksum of the decoded bytes, if the frame states them. */
  size?: number;
  checksum?: number;
}

/** What the headers of Zstandard data say, without decoding it. */
export interface Outline {
  frames: Frame[];
  /** Where the last frame ends. */
  end: number;
  /** Bounds on the decoded size. */
  least: number;
  most: number;
  /** The largest window that a frame asks for. */
  windowBytes: number;
}

/** Walks the frames and their blocks (RFC 8878, section 3.1). Bytes after a frame that start no other are padding. */
export function outline(input: Uint8Array): Outline {
  const found: Outline = { frames: [], end: 0, least: 0, most: 0, windowBytes: 0 };
  let at = 0;
  const take = (length: number): number => {
    if (at + length > input.length) throw cutShort("zstd");
    at += length;
    return at - length;
  };
  const integer = (length: number): number => {
    const start = take(length);
    let value = 0;
    for (let i = length - 1; i >= 0; i--) value = value * 256 + input[start + i];
    return value;
  };

  const walkFrame = (): void => {
    const flags = integer(1);
    const isOneSegment = (flags & 0x20) !== 0;
    const window = isOneSegment ? 0 : integer(1);
    if (flags & 0x08) throw damaged("zstd", "a reserved bit of its header is set");
    if (integer([0, 1, 2, 4][flags & 3]) !== 0) throw new NdError("unsupported", "the zstd data needs a dictionary");
    const sizeBytes = [Number(isOneSegment), 2, 4, 8][flags >> 6];
    const declared = integer(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
    const blocks: Block[] = [];
    let least = 0;
    let most = 0;
    for (let isLast = false; !isLast; ) {
      const header = integer(3);
      const kind = (header >> 1) & 3;
      const size = header >> 3;
      if (kind > BLOCK.compressed) throw damaged("zstd", "a block is of no known kind");
      const start = take(kind === BLOCK.run ? 1 : size);
      if (size > 0) blocks.push({ kind, start, size });
      else if (kind === BLOCK.compressed) throw damaged("zstd", "a compressed block is empty");
      least += kind === BLOCK.compressed ? 0 : size;
      most += kind === BLOCK.compressed ? LARGEST_BLOCK : size;
      isLast = (header & 1) === 1;
    }
    const checksum = flags & 4 ? integer(4) : undefined;
    found.frames.push({ blocks, size: sizeBytes > 0 ? declared : undefined, checksum });
    if (sizeBytes > 0 && (declared < least || declared > most))
      throw damaged("zstd", "its blocks do not add up to its size");
    found.least += sizeBytes > 0 ? declared : least;
    found.most += sizeBytes > 0 ? declared : most;
    const windowBytes = isOneSegment ? declared : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
    found.windowBytes = Math.max(found.windowBytes, windowBytes);
  };

  do {
    const magic = viewOf(input).getUint32(take(4), true);
    if (magic === MAGIC) walkFrame();
    else if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) take(integer(4));
    else if (found.end === 0) throw damaged("zstd", "it does not start with a frame");
    else break;
    found.end = at;
  } while (input.length - at >= 4);
  return found;
}
