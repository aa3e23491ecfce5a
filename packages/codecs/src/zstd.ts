import { NdError } from "ndvec";
import { checkFits, type DecodeOptions, damaged, roomFor } from "./codec.ts";
import { type Outline, outline } from "./zstd-frames.ts";

/** zstddec does not notice when its memory, of 2 GiB, runs out. */
const LARGEST = 2 ** 30;
/** The reference decoder refuses larger windows too, unless it is told otherwise. */
const LARGEST_WINDOW = 2 ** 27;

/** Decodes whole frames into at most `room` bytes. */
type Decoder = (frames: Uint8Array, room: number, found: Outline) => Uint8Array;

interface Zstd {
  decode(input: Uint8Array, options: DecodeOptions): Uint8Array;
}

/** The reference decoder, in WebAssembly. It reports every failure as an empty result. */
async function referenceDecoder(): Promise<Decoder> {
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  return (frames, room) => {
    if (frames.length + room > LARGEST) throw new NdError("limit", `${room} bytes are too many for one block of zstd`);
    const decoded = decoder.decode(frames, room);
    if (decoded.length === 0) throw damaged("zstd", `it does not decode to ${room} bytes or fewer`);
    return decoded;
  };
}

/** A slower decoder in JavaScript, for where a content security policy bars the other. */
export async function plainDecoder(): Promise<Decoder> {
  const { Decompress } = await import("fzstd");
  return (frames, room, { windowBytes }) => {
    if (windowBytes > LARGEST_WINDOW)
      throw new NdError("limit", `the zstd data needs a window of ${windowBytes} bytes`);
    const out = roomFor(room, {});
    let length = 0;
    try {
      new Decompress((block) => {
        out.set(block, length);
        length += block.length;
      }).push(frames, true);
    } catch (cause) {
      throw damaged("zstd", `it does not decode to ${room} bytes or fewer`, cause);
    }
    return out.subarray(0, length);
  };
}

let started: Decoder | undefined;

/**
 * Zstandard. Neither library tells a cut input from a damaged one or bounds its memory, so the frames are walked first.
 */
export async function loadZstd(): Promise<Zstd> {
  started ??= await referenceDecoder().catch(plainDecoder);
  const decoder = started;
  return {
    decode(input, { maxBytes }) {
      const found = outline(input);
      checkFits("zstd", found.least, maxBytes);
      if (found.most === 0) return new Uint8Array(0);
      checkFits("zstd", 1, maxBytes);
      return decoder(input.subarray(0, found.end), Math.min(found.most, maxBytes), found);
    },
  };
}
