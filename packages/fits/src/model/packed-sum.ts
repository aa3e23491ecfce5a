// ZDATASUM, in which a compressed image keeps the DATASUM that it had before (section 10.1.2).
import { type ArrayReader, dtypeInfo, readSlabs } from "ndvec";
import { bytesOf, convertByteOrder } from "ndvec/io";
import { addWords } from "../hdu/checksum.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { textOf } from "../header/keywords.ts";

const WORD_BYTES = 4;

/** The sum of the data unit that an image of these stored values has. */
async function sumOfPixels(stored: ArrayReader, signal?: AbortSignal): Promise<number> {
  const { shape, dtype } = stored;
  let sum = 0;
  let position = 0;
  // Without chunks, the slabs follow one another as they do in the data unit.
  for await (const { block } of readSlabs({ shape, dtype, read: stored.read.bind(stored) }, { signal })) {
    const bytes = bytesOf(block.elements() as Int32Array);
    convertByteOrder(bytes, dtypeInfo(dtype).bytes, false);
    const lead = position % WORD_BYTES;
    const words = new Uint8Array(Math.ceil((lead + bytes.length) / WORD_BYTES) * WORD_BYTES);
    words.set(bytes, lead);
    sum = addWords(words, sum);
    position += bytes.length;
  }
  return sum;
}

/**
 * Whether the pixels of a compressed image disagree with its ZDATASUM. Only integers without loss can be tested: CFITSIO
 * does not keep every bit of floats, such as those of NaN, even where it does not quantize them.
 */
export async function failsPackedSum(hdu: Hdu, stored: ArrayReader, signal?: AbortSignal): Promise<boolean> {
  const { container } = hdu.content;
  const { tiles } = hdu.expect("image");
  const stated = container ? textOf(container, "ZDATASUM").trim() : "";
  const isExact = tiles && !tiles.values.get("SCALE") && !tiles.hasBlankColumn && stored.dtype.includes("int");
  return stated !== "" && isExact === true && Number(stated) !== (await sumOfPixels(stored, signal));
}
