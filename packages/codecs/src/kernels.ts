import { kernelWorkspace } from "ndvec/io";
import { copyOut, cutShort, type DecodeOptions, damaged } from "./codec.ts";
import { BINARY } from "./kernels-binary.ts";

export type BlockKernel = (input: number, inputEnd: number, out: number, outEnd: number) => number;

/** The functions of kernels/, where they are documented. */
export interface Kernels {
  lz4Decode: BlockKernel;
  lzfDecode: BlockKernel;
  blosclzDecode: BlockKernel;
  snappyDecode: BlockKernel;
  lzwDecode(
    input: number,
    inputEnd: number,
    out: number,
    outEnd: number,
    rootBits: number,
    lowBitFirst: boolean,
  ): number;
  lzwEncode(input: number, inputEnd: number, out: number, lowBitFirst: boolean): number;
  streamVByteDecode(
    input: number,
    inputEnd: number,
    out: number,
    count: number,
    width: number,
    isDelta: boolean,
    byHalves: boolean,
  ): number;
  unshuffleBytes(from: number, to: number, count: number, width: number): void;
  unshuffleBits(from: number, to: number, scratch: number, count: number, width: number): void;
}

/** The kernels read and write a little past the end of each area. */
const MARGIN = 64;
const CUT = -1;

export const workspace = kernelWorkspace<Kernels>(BINARY, "this compression");

/** The kernels' memory with the input at address 0, and the addresses of further areas of the given sizes. */
export function layOut(input: Uint8Array, ...sizes: number[]): ReturnType<typeof workspace> & { areas: number[] } {
  let end = input.length;
  const areas = sizes.map((size) => {
    const start = (Math.ceil(end / MARGIN) + 1) * MARGIN;
    end = start + size;
    return start;
  });
  const space = workspace(end + MARGIN);
  space.memory.set(input);
  return { ...space, areas };
}

/** Decodes one block that does not state its size, into at most `room` bytes. */
export function decodeBlock(
  codec: string,
  kernel: "lz4Decode" | "lzfDecode",
  input: Uint8Array,
  room: number,
  options: DecodeOptions,
): Uint8Array {
  const { kernels, memory, areas } = layOut(input, room);
  const [out] = areas;
  const length = countOf(codec, kernels[kernel](0, input.length, out, out + room));
  return copyOut(memory.subarray(out, out + length), options);
}

/** Turns what a {@link BlockKernel} gave into a count of bytes, which must be `size` where that is known. */
export function countOf(codec: string, result: number, size = result): number {
  if (result === CUT) throw cutShort(codec);
  if (result < 0) throw damaged(codec, "a copy points outside its block");
  if (result !== size) throw damaged(codec, `a block has ${result} bytes, not ${size}`);
  return result;
}
