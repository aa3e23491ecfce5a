import { encode } from "@x/codecs";
import { type ByteSink, type ByteSource, bytesOf } from "ndvec/io";
import { joinBytes, readHead } from "../image/bytes.ts";
import { grayRamp } from "../image/coding.ts";
import type { FileSpec, FileWriter, SliceType } from "../image/contract.ts";
import { BLOCK, HAS_COLOURS } from "./blocks.ts";

const SUB_BLOCK = 255;
/** These flags declare 8 bits for each primary colour, and a global table of 256 colours. */
const SCREEN_FLAGS = HAS_COLOURS | 0x77;

/** Encodes everything that comes before the first LZW code. */
function encodeStart({ width, height }: SliceType): Uint8Array {
  const size = [width & 255, width >> 8, height & 255, height >> 8];
  const screen = Uint8Array.of(...new TextEncoder().encode("GIF87a"), ...size, SCREEN_FLAGS, 0, 0);
  return joinBytes([screen, grayRamp(3), Uint8Array.of(BLOCK.image, 0, 0, 0, 0, ...size, 0, 8)]);
}

export async function wasWrittenByUs(source: ByteSource, image: SliceType): Promise<boolean> {
  const start = encodeStart(image);
  return (await readHead(source, start.length)) === String.fromCharCode(...start);
}

/** Creates a file of one frame, with a gray table, so that the indices equal the values. */
export function create(sink: ByteSink, spec: FileSpec): FileWriter {
  return {
    async write(_, slice) {
      const codes = await encode("lzw", bytesOf(slice.elements()), { lowBitFirst: true });
      const parts = [encodeStart(spec)];
      for (let at = 0; at < codes.length; at += SUB_BLOCK) {
        const block = codes.subarray(at, at + SUB_BLOCK);
        parts.push(Uint8Array.of(block.length), block);
      }
      await sink.write(0, joinBytes([...parts, Uint8Array.of(0, BLOCK.trailer)]));
    },
  };
}
