// The way of `copyArray` from a reader that offers its stored bytes to a writer that does.
import { platform } from "#platform";
import { dtypeInfo } from "../dtype.ts";
import { sameShape, shapeSize } from "../shape.ts";
import type { ArrayReader, ArrayWriter } from "../stream/contract.ts";
import { shortcuts } from "../stream/shortcuts.ts";
import { type Locate, offerOf, type RawTurn } from "./raw-offer.ts";

/** A smaller array is copied as soon by slabs. */
const FEWEST_BYTES = 2 ** 24;

function bytesIn({ shape, dtype }: ArrayReader): number {
  return shapeSize(shape) * dtypeInfo(dtype).bytes;
}

function worthyOffer(reader: ArrayReader): Locate | undefined {
  return bytesIn(reader) >= FEWEST_BYTES ? offerOf(reader) : undefined;
}

/**
 * Offers the stored bytes behind a writer. The offer is for this very object, and ends if its `write` is replaced.
 * `onFilled` hears that every element has been stored this way.
 */
export function offerRawWrite(writer: ArrayWriter, turn: RawTurn, onFilled?: () => void): ArrayWriter {
  const { write, dtype, shape } = writer;
  shortcuts.set(writer, async (reader, options) => {
    const from = writer.write === write && reader.dtype === dtype ? await worthyOffer(reader)?.() : undefined;
    if (!from || !sameShape(from.layout.shape, shape)) return false;
    const isCopied = (await (await platform.loadCopier?.())?.copy(from, turn, options)) ?? false;
    if (isCopied) onFilled?.();
    return isCopied;
  });
  return writer;
}

/**
 * Says that a reader is about to be given to `copyArray`. If that will use a worker, the worker starts now, and gets
 * ready while you open the target.
 */
export async function prepareCopy(reader: ArrayReader): Promise<void> {
  if (worthyOffer(reader)) await (await platform.loadCopier?.())?.prepare(bytesIn(reader));
}
