// Checks ZDATASUM, in which a compressed image or table keeps the DATASUM that it had before (sections 10.1.2, 10.3.1).
import { type ArrayReader, dtypeInfo, NdError, type NdVec, readSlabs } from "ndvec";
import { bytesOf, convertByteOrder, copyFields } from "ndvec/io";
import { addWords } from "../hdu/checksum.ts";
import type { Hdu } from "../hdu/hdu.ts";
import { textOf } from "../header/keywords.ts";
import type { Field } from "../table/layout.ts";
import { batchRanges } from "../table/select.ts";
import { unscaled } from "../values/scaling.ts";

const WORD_BYTES = 4;

/** Sums a data unit that arrives in order, in pieces that need not be whole words. */
class DataSum {
  value = 0;
  #position = 0;

  add(bytes: Uint8Array): void {
    const lead = this.#position % WORD_BYTES;
    const words = new Uint8Array(Math.ceil((lead + bytes.length) / WORD_BYTES) * WORD_BYTES);
    words.set(bytes, lead);
    this.value = addWords(words, this.value);
    this.#position += bytes.length;
  }
}

/** The sum of the decompressed data, if it can be had. `doubt` says why sound data may still not match ZDATASUM. */
interface UnpackedSum {
  sum?: number;
  doubt?: string;
}

/** Even without quantizing, fpack stores every NaN and infinity as one kind of NaN, and -0 and subnormals as 0. */
function hasZeroOrNaN(floats: Float32Array | Float64Array): boolean {
  return floats.includes(0) || floats.includes(NaN);
}

async function sumOfPixels(hdu: Hdu, stored: ArrayReader, signal?: AbortSignal): Promise<UnpackedSum> {
  const { tiles } = hdu.expect("image");
  if (tiles?.isQuantized || tiles?.values.get("SCALE")) return { doubt: "the compression is lossy" };
  if (tiles?.hasBlankColumn) return { doubt: "its tiles have null values of their own" };
  const { shape, dtype } = stored;
  const sum = new DataSum();
  let mayBeAltered = false;
  // Without chunks, the slabs follow one another as they do in the data unit.
  for await (const { block } of readSlabs({ shape, dtype, read: stored.read.bind(stored) }, { signal })) {
    const values = block.elements() as Float64Array;
    mayBeAltered ||= dtype.startsWith("float") && hasZeroOrNaN(values);
    const bytes = bytesOf(values);
    convertByteOrder(bytes, dtypeInfo(dtype).bytes, false);
    sum.add(bytes);
  }
  return { sum: sum.value, doubt: mayBeAltered ? "fpack may have changed the bits of its zeros and NaNs" : undefined };
}

/** The same field with all of its stored values and no scaling. Logicals, bits and text are read as bytes. */
function asStored(field: Field): Field {
  const stored = field.kind === "number" ? field.scaling.stored : "uint8";
  const width = field.stride / dtypeInfo(stored).bytes;
  return { ...field, kind: "number", bytes: field.stride, shape: [width], width, scaling: unscaled(stored) };
}

async function sumOfRows(hdu: Hdu, signal?: AbortSignal): Promise<UnpackedSum> {
  const table = hdu.expect("table");
  if (table.heapBytes > 0 || table.fields.some(({ descriptorBytes }) => descriptorBytes > 0)) {
    return { doubt: "the sum of a heap is not implemented" };
  }
  const { rowBytes } = table;
  const layout = { ...table, fields: table.fields.map(asStored) };
  const { readColumns } = await import("../table/read-table.ts");
  const sum = new DataSum();
  for (const rows of batchRanges(layout, {}, hdu.where)) {
    const { columns, rowCount } = await readColumns(hdu.content, layout, { rows, signal }, hdu);
    const bytes = new Uint8Array(rowCount * rowBytes);
    for (const { index, offset, stride } of layout.fields) {
      const values = (columns[index].values as NdVec).elements() as Float64Array;
      const cells = bytesOf(values);
      convertByteOrder(cells, values.BYTES_PER_ELEMENT, false);
      copyFields("scatter", bytes, rowBytes, [{ offset, size: stride, cells }]);
    }
    sum.add(bytes);
  }
  return { sum: sum.value };
}

/**
 * Compares the decompressed data of an HDU with its ZDATASUM, and returns a sentence if they disagree. `stored` reads
 * the pixels of an image, and is undefined for a table. If the test cannot decide, `onUnchecked` is told why.
 */
export async function packedSumFault(
  hdu: Hdu,
  stored: ArrayReader | undefined,
  { signal, onUnchecked }: { signal?: AbortSignal; onUnchecked?(what: string): void },
): Promise<string | undefined> {
  const { container } = hdu.content;
  const stated = container ? textOf(container, "ZDATASUM").trim() : "";
  if (stated === "") return undefined;
  const summing = stored ? sumOfPixels(hdu, stored, signal) : sumOfRows(hdu, signal);
  const { sum, doubt } = await summing.catch((error: unknown): UnpackedSum => {
    // A conversion may not need the column or the tile that cannot be decoded.
    if (error instanceof NdError && error.code === "unsupported")
      return { doubt: "not all of its data can be decoded" };
    throw error;
  });
  if (sum === Number(stated)) return undefined;
  if (!doubt) return `its ${stored ? "pixels" : "rows"} do not agree with its ZDATASUM`;
  onUnchecked?.(`its ZDATASUM, since ${doubt}`);
  return undefined;
}
