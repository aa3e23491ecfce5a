// Zstandard (RFC 8878). The frames are walked first, which tells a cut input from a damaged one and bounds the memory.
import { NdError } from "ndvec";
import { kernelWorkspace } from "ndvec/io";
import { checkFits, copyOut, type DecodeOptions, damaged, roomFor } from "./codec.ts";
import { BLOCK, type Outline, outline } from "./zstd-frames.ts";

/** The kernel gives addresses as signed 32-bit integers. */
const LARGEST = 2 ** 31 - 2 ** 20;
/** The reference decoder refuses larger windows too, unless it is told otherwise. */
const LARGEST_WINDOW = 2 ** 27;
/** The kernel keeps its tables before the input, and strays less than the margin past the input and the output. */
const INPUT = 2 ** 18;
const MARGIN = 512;

/** The functions of kernels/zstd, where they are documented. */
interface Kernels {
  startFrame(to: number): void;
  decodeBlock(at: number, end: number, to: number, toEnd: number): number;
  checksum(at: number, end: number): number;
}

/** Decodes whole frames into at most `maxBytes`. */
type Decoder = (input: Uint8Array, found: Outline, options: DecodeOptions) => Uint8Array;

interface Zstd {
  decode(input: Uint8Array, options: DecodeOptions): Uint8Array;
}

function undecodable(room: number, cause?: unknown): NdError {
  return damaged("zstd", `it does not decode to ${room} bytes or fewer`, cause);
}

/** It rejects where WebAssembly cannot run. */
async function kernelDecoder(): Promise<Decoder> {
  const workspace = kernelWorkspace<Kernels>((await import("./zstd-binary.ts")).BINARY, "zstd");
  workspace(INPUT);
  return (input, { frames }, options) => {
    const room = options.maxBytes;
    if (input.length + room > LARGEST) throw new NdError("limit", `${room} bytes are too many for one block of zstd`);
    const out = INPUT + (Math.ceil(input.length / MARGIN) + 1) * MARGIN;
    const outEnd = out + room;
    const { kernels, memory } = workspace(outEnd + MARGIN);
    memory.set(input, INPUT);
    let to = out;
    for (const frame of frames) {
      const frameStart = to;
      kernels.startFrame(to);
      for (const { kind, start, size } of frame.blocks) {
        const at = INPUT + start;
        if (kind === BLOCK.compressed) to = kernels.decodeBlock(at, at + size, to, outEnd);
        else {
          if (kind === BLOCK.raw) memory.copyWithin(to, at, at + size);
          else memory.fill(memory[at], to, to + size);
          to += size;
        }
        if (to === 0 || to > outEnd) throw undecodable(room);
      }
      if ((frame.size ?? to - frameStart) !== to - frameStart)
        throw damaged("zstd", "a frame is not of its stated size");
      if (frame.checksum !== undefined && kernels.checksum(frameStart, to) >>> 0 !== frame.checksum) {
        throw damaged("zstd", "it does not agree with its checksum");
      }
    }
    return copyOut(memory.subarray(out, to), options);
  };
}

/** A slower decoder in JavaScript, for where a content security policy bars the kernel. */
export async function plainDecoder(): Promise<Decoder> {
  const { Decompress } = await import("fzstd");
  return (input, { windowBytes }, options) => {
    if (windowBytes > LARGEST_WINDOW)
      throw new NdError("limit", `the zstd data needs a window of ${windowBytes} bytes`);
    const out = roomFor(options.maxBytes, options);
    let length = 0;
    try {
      new Decompress((block) => {
        out.set(block, length);
        length += block.length;
      }).push(input, true);
    } catch (cause) {
      throw undecodable(options.maxBytes, cause);
    }
    return out.subarray(0, length);
  };
}

let started: Decoder | undefined;

export async function loadZstd(): Promise<Zstd> {
  started ??= await kernelDecoder().catch(plainDecoder);
  const decoder = started;
  return {
    decode(input, { maxBytes, into }) {
      const found = outline(input);
      checkFits("zstd", found.least, maxBytes);
      return decoder(input.subarray(0, found.end), found, { maxBytes: Math.min(found.most, maxBytes), into });
    },
  };
}
