import { type Column, NdError, readSlabs, zeros } from "ndvec";
import type { ArrayItem, TableItem } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { FitsFile } from "../file.ts";
import type { FitsHeader } from "../header/header.ts";

/** Keywords of a way of storing that holds only some values of a float dtype. */
const QUANTIZING = /^([BTP](SCALE?|ZERO)|BLANK|TNULL|TBCOL)\d*$/;

async function inMemory(attempt: (file: FitsFile) => Promise<boolean>): Promise<boolean> {
  const file = await FitsFile.open(new MemoryFile(), { mode: "write" });
  try {
    return await attempt(file);
  } catch (error) {
    if (error instanceof NdError) return false;
    throw error;
  } finally {
    await file.abort();
  }
}

function sameColumn(a: Column, b: Column): boolean {
  const first = [a.values].flat();
  const second = [b.values].flat();
  return (
    a.name === b.name &&
    first.every((part, i) =>
      part.size === 0 ? second[i]?.size === 0 : part.reshape([-1]).equals(second[i].reshape([-1])),
    )
  );
}

/**
 * Whether the values come back unchanged when they are stored as their old header says. They may have been edited in
 * another format since, and scaled integers or the digits of an ASCII table would round the edits away.
 */
export async function fitsOriginalStorage(
  item: ArrayItem | TableItem,
  header: FitsHeader,
  signal: AbortSignal,
): Promise<boolean> {
  const options = { header, keepFormat: true };
  const dtypes = item.kind === "array" ? [item.dtype] : item.columns.map(({ dtype }) => dtype);
  const canRound =
    dtypes.some((dtype) => /float|complex/.test(dtype ?? "")) && header.cards.some(({ key }) => QUANTIZING.test(key));
  if (item.kind === "table") {
    for await (const batch of item.batches()) {
      signal.throwIfAborted();
      const survives = async (file: FitsFile): Promise<boolean> => {
        await file.writeTable(batch, options);
        return (await file.readTable()).columns.every((column, i) => sameColumn(column, batch.columns[i]));
      };
      if (!(await inMemory(survives))) return false;
      if (!canRound) break;
    }
    return true;
  }
  for await (const { block } of canRound ? readSlabs(item, { signal }) : [{ block: zeros([1], item.dtype) }]) {
    const survives = async (file: FitsFile): Promise<boolean> => {
      await file.write(block, options);
      return (await file.read({ into: zeros(block.shape, block.dtype) })).equals(block);
    };
    if (!(await inMemory(survives))) return false;
  }
  return true;
}
