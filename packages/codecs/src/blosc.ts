import { NdError } from "ndvec";
import { inflateSync, viewOf } from "ndvec/io";
import { type Codec, checkFits, copyOut, cutShort, damaged } from "./codec.ts";
import { countOf, type Kernels, layOut } from "./kernels.ts";
import { loadZstd } from "./zstd.ts";

const NAME = "blosc";
const HEADER_BYTES = 16;
/** Later versions are those of Blosc2. */
const LAST_VERSION = 2;
const FLAG = { byteShuffle: 1, isPlain: 2, bitShuffle: 4, isUnsplit: 16 } as const;
/** A block is split into one stream for each byte of a value only within these bounds. */
const MOST_STREAMS = 16;
const SHORTEST_STREAM = 128;

/** A kernel, or a function that decodes outside the kernels' memory. */
type Compressor = Extract<keyof Kernels, "blosclzDecode" | "lz4Decode" | "snappyDecode"> | StreamDecoder;
type StreamDecoder = (bytes: Uint8Array, options: { maxBytes: number }) => Uint8Array;

/** The compressors, indexed by the top three bits of the flags. */
const COMPRESSORS: (() => Compressor | Promise<Compressor>)[] = [
  () => "blosclzDecode",
  () => "lz4Decode",
  () => "snappyDecode",
  () => inflateSync,
  async () => (await loadZstd()).decode,
];

interface Header {
  flags: number;
  width: number;
  size: number;
  blockBytes: number;
}

/** Gives the header, and the buffer without any padding after it. */
function readHeader(padded: Uint8Array, maxBytes: number): Header & { input: Uint8Array } {
  if (padded.length < HEADER_BYTES) throw cutShort(NAME);
  const [version, , flags, width] = padded;
  if (version > LAST_VERSION)
    throw new NdError("unsupported", `version ${version} of the blosc format is not supported`);
  const [size, blockBytes, storedBytes] = [4, 8, 12].map((at) => viewOf(padded).getUint32(at, true));
  if (storedBytes > padded.length) throw cutShort(NAME);
  checkFits(NAME, size, maxBytes);
  const needed = flags & FLAG.isPlain ? size : size && 4 * Math.ceil(size / blockBytes);
  if (version === 0 || width === 0 || HEADER_BYTES + needed > storedBytes)
    throw damaged(NAME, "its header is not valid");
  return { flags, width, size, blockBytes, input: padded.subarray(0, storedBytes) };
}

function streamsIn(length: number, { flags, width, blockBytes }: Header): number {
  const canSplit = !(flags & FLAG.isUnsplit) && width <= MOST_STREAMS && length / width >= SHORTEST_STREAM;
  return canSplit && length === blockBytes ? width : 1;
}

/** One buffer of Blosc 1 (c-blosc, README_CHUNK_FORMAT.rst), which names its own compressor and shuffle. */
export const blosc: Codec = {
  async decode(padded, options) {
    const header = readHeader(padded, options.maxBytes);
    const { input, flags, width, size, blockBytes } = header;
    if (flags & FLAG.isPlain) return copyOut(input.subarray(HEADER_BYTES, HEADER_BYTES + size), options);
    const compressor = await COMPRESSORS[flags >> 5]?.();
    if (!compressor) throw new NdError("unsupported", `blosc's compressor ${flags >> 5} is not supported`);

    const view = viewOf(input);
    const largest = Math.min(size, blockBytes);
    const {
      kernels,
      memory,
      areas: [out, shuffled, scratch],
    } = layOut(input, size, largest, largest);

    /** Decodes the stream whose length stands at `at`, and gives its end. One of full length is not compressed. */
    const decodeStream = (at: number, to: number, length: number): number => {
      const start = at + 4;
      const end = start <= input.length ? start + view.getUint32(at, true) : Infinity;
      if (at < HEADER_BYTES || end > input.length) throw damaged(NAME, "a block lies outside its buffer");
      if (end - start === length) memory.copyWithin(to, start, end);
      else if (typeof compressor === "string") countOf(NAME, kernels[compressor](start, end, to, to + length), length);
      else {
        const stream = compressor(input.subarray(start, end), { maxBytes: length });
        countOf(NAME, stream.length, length);
        memory.set(stream, to);
      }
      return end;
    };

    for (let block = 0, done = 0; done < size; block++, done += blockBytes) {
      const length = Math.min(blockBytes, size - done);
      const count = Math.floor(length / width);
      const byBytes = flags & FLAG.byteShuffle && width > 1;
      // Blosc shuffles the bits of a block only if its count of values is a multiple of 8.
      const byBits = !byBytes && flags & FLAG.bitShuffle && count % 8 === 0;
      const to = byBytes || byBits ? shuffled : out + done;
      const streamBytes = length / streamsIn(length, header);
      if (!Number.isInteger(streamBytes)) throw damaged(NAME, "its blocks do not hold whole values");
      let at = view.getUint32(HEADER_BYTES + 4 * block, true);
      for (let made = 0; made < length; made += streamBytes) at = decodeStream(at, to + made, streamBytes);
      if (byBytes) kernels.unshuffleBytes(shuffled, out + done, count, width);
      else if (byBits) kernels.unshuffleBits(shuffled, out + done, scratch, count, width);
      else continue;
      memory.copyWithin(out + done + count * width, shuffled + count * width, shuffled + length);
    }
    return copyOut(memory.subarray(out, out + size), options);
  },
};
