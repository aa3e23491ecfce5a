import { dtypeInfo, type TypedArray } from "../dtype.ts";
import { blocks, growBlock, type Region, resolveRegion, type Shape } from "../shape.ts";
import type { NdVec } from "../vec.ts";
import { bytesOf, copySwapped } from "./bytes.ts";
import type { ByteSink } from "./contract.ts";
import { forEachParallel } from "./parallel.ts";
import { fileRuns, laneScratch, needsSwap, type RawCoding, type RawLayout, reorder } from "./raw-layout.ts";

/** The system serializes writes to one file. A second one can wait ready, but more would only contend for the lock. */
const IN_FLIGHT = 2;
/** Longer writes wake fewer threads and are cached in larger pages. Values that need work must also stay in the cache. */
const WRITE_BYTES = { ready: 2 ** 24, converted: 2 ** 21 };

/**
 * Writes a block into a plainly stored array. The block can be any view, is converted by pieces, and is not changed.
 */
export async function writeRaw(
  sink: Pick<ByteSink, "name" | "write">,
  layout: RawLayout,
  offset: Shape,
  block: NdVec,
  { encode, signal }: { encode?: RawCoding; signal?: AbortSignal } = {},
): Promise<void> {
  const region = resolveRegion(layout.shape, { offset, shape: block.shape }, layout.where ?? sink.name);
  const { bytes } = dtypeInfo(layout.dtype);
  const dtype = encode?.dtype ?? layout.dtype;
  const isReady = !encode && !needsSwap(layout) && block.dtype === dtype && block.isContiguous();
  const pieceBytes = isReady ? WRITE_BYTES.ready : WRITE_BYTES.converted;
  const pieceShape = growBlock(region.shape, pieceBytes / Math.max(bytes, dtypeInfo(dtype).bytes));
  const valueScratch = laneScratch(dtype, pieceShape);
  const storedScratch = laneScratch(layout.dtype, pieceShape);

  const storedForm = (part: NdVec, lane: number): TypedArray => {
    const isUsable = part.dtype === dtype && part.isContiguous();
    const values = (isUsable ? part : valueScratch(lane, part.shape).assign(part)).elements() as TypedArray;
    if (!encode && (!isUsable || !needsSwap(layout))) {
      reorder(layout, values);
      return values;
    }
    const data = storedScratch(lane, part.shape).elements();
    if (encode) {
      encode.run(values, data);
      reorder(layout, data);
    } else copySwapped(bytesOf(values), bytesOf(data), data.BYTES_PER_ELEMENT as 2 | 4 | 8);
    return data;
  };
  const writes = new Array<Promise<void> | undefined>(IN_FLIGHT);
  let turn = 0;
  const writePiece = async ({ offset: within, shape }: Region, lane: number): Promise<void> => {
    const data = storedForm(block.block(within, shape), lane);
    const piece = { offset: within.map((at, axis) => at + region.offset[axis]), shape };
    const write = async (): Promise<void> => {
      for (const [position, run] of fileRuns(layout, piece, data)) await sink.write(position, run);
    };
    turn = (turn + 1) % IN_FLIGHT;
    writes[turn] = writes[turn]?.then(write) ?? write();
    await writes[turn];
  };
  await forEachParallel(blocks(region.shape, pieceShape), writePiece, { lanes: IN_FLIGHT + 1, signal });
}
