import { type Data, type DType, dtypeInfo, type NdVec, type TypedArray, zeros } from "ndvec";
import { bytesOf, convertByteOrder, copyFields, widenFloat16 } from "ndvec/io";
import { type Datatype, isIeee } from "../structures/datatype.ts";
import { bytesIn, type HeapReader, type HeapSpan } from "../structures/global-heap.ts";
import { Miss } from "../structures/image.ts";
import { decodeAscii, decodeText } from "../structures/text.ts";
import { dtypeOf, type Field, type Leaf, runsOf } from "./fields.ts";
import { bitsAt, floatOf, integerOf } from "./unusual-numbers.ts";

/** Resolves the heap IDs and the references in elements. */
export interface Pointers {
  heap: HeapReader;
  /** Returns the text that the reference at `bytes[at]` is read as. */
  reference(bytes: Uint8Array, at: number, type: Datatype & { kind: "reference" }): string;
}

/** The stored bytes of some elements of `size` bytes each, with the resolver of their pointers. */
export interface Elements extends Pointers {
  bytes: Uint8Array;
  size: number;
}

/** A field, and where its values go: into the data of a vec, or one vec for each sequence, from the value `start` on. */
interface FieldTarget {
  field: Field;
  values: Data | NdVec[];
  start: number;
}

const SPACE = 0x20;

/** Strings are decoded in batches of about this many bytes. Each may keep the text of its batch in memory. */
const TEXT_BATCH_BYTES = 2 ** 14;
/** Fewer variable-length strings do not repay the memory of a batch. */
const MIN_BATCH = 64;
/** A longer string takes as long to copy into a batch as to decode alone. */
const LONGEST_BATCHED = 256;

type FixedString = Leaf & { kind: "fixed-string" };

/** Returns the end of the string that starts at `start`, not counting its padding. */
function endOfString(bytes: Uint8Array, start: number, { size, padding }: FixedString): number {
  if (padding === "terminated") {
    let end = start;
    while (end < start + size && bytes[end] !== 0) end++;
    return end;
  }
  const filler = padding === "space" ? SPACE : 0;
  let end = start + size;
  while (end > start && (bytes[end - 1] === 0 || bytes[end - 1] === filler)) end--;
  return end;
}

/**
 * Decodes adjacent fixed-length strings. A call to TextDecoder costs more than a short string does, so a batch that is
 * all ASCII is decoded in one call.
 */
function decodeFixedStrings(packed: Uint8Array, type: FixedString, values: string[], start: number): void {
  const batchBytes = Math.ceil(TEXT_BATCH_BYTES / type.size) * type.size;
  let next = start;
  for (let first = 0; first < packed.length; first += batchBytes) {
    const batch = packed.subarray(first, first + batchBytes);
    const ascii = decodeAscii(batch);
    for (let at = 0; at < batch.length; at += type.size) {
      const end = endOfString(batch, at, type);
      values[next++] = ascii === undefined ? decodeText(batch, at, end) : ascii.slice(at, end);
    }
  }
}

/** Decodes variable-length strings. As with fixed ones, the short ASCII strings of a batch share one call. */
class StringBatch {
  readonly #values: string[];
  readonly #bytes = new Uint8Array(TEXT_BATCH_BYTES);
  /** Where each of the `#count` strings of the batch starts in the bytes, and then where the last ends. */
  readonly #starts = [0];
  #count = 0;
  #next: number;

  constructor(values: string[], start: number) {
    this.#values = values;
    this.#next = start;
  }

  add({ bytes, start, end }: HeapSpan): void {
    if (this.#starts[this.#count] + end - start > TEXT_BATCH_BYTES) this.flush();
    if (end - start > LONGEST_BATCHED) {
      this.flush();
      this.#values[this.#next++] = decodeText(bytes, start, end);
      return;
    }
    const batch = this.#bytes;
    let to = this.#starts[this.#count++];
    for (let from = start; from < end; from++) batch[to++] = bytes[from];
    this.#starts[this.#count] = to;
  }

  flush(): void {
    if (this.#count === 0) return;
    const ascii = decodeAscii(this.#bytes.subarray(0, this.#starts[this.#count]));
    for (let i = 0; i < this.#count; i++) {
      const start = this.#starts[i];
      const end = this.#starts[i + 1];
      this.#values[this.#next++] = ascii === undefined ? decodeText(this.#bytes, start, end) : ascii.slice(start, end);
    }
    this.#count = 0;
  }
}

/** Decodes one field of the items of a list. */
function decodeSequence(item: Field, elements: Elements): NdVec {
  const items = zeros([elements.bytes.length / elements.size, ...item.shape], dtypeOf(item.type) as DType);
  decodeFields(elements, [{ field: item, values: items.data, start: 0 }]);
  return items;
}

function valueAt({ type, item }: Field, elements: Elements, at: number): unknown {
  const { bytes, heap, reference } = elements;
  switch (type.kind) {
    case "string":
      return decodeText(bytesIn(heap(bytes, at, type)));
    case "sequence":
      return decodeSequence(item as Field, {
        bytes: bytesIn(heap(bytes, at, type)),
        size: type.base.size,
        heap,
        reference,
      });
    case "reference":
      return reference(bytes, at, type);
    case "float":
      return floatOf(bitsAt(bytes, at, type.size, type.littleEndian), type.fields);
    case "bits": {
      const value = integerOf(bitsAt(bytes, at, type.size, type.littleEndian), type);
      return type.size > 4 ? value : Number(value);
    }
    default:
      return undefined;
  }
}

/** Decodes the values of a field one by one, which those that point elsewhere and unusual numbers need. */
function decodeEach({ field, values, start }: FieldTarget, elements: Elements, count: number): void {
  const { bytes, size } = elements;
  const { type, runs, runLength } = field;
  let next = start;
  let miss: Miss | undefined;
  const batch = type.kind === "string" && count >= MIN_BATCH && new StringBatch(values as string[], start);
  for (let element = 0; element < bytes.length; element += size) {
    for (const run of runs) {
      for (let i = 0; i < runLength; i++) {
        try {
          const at = element + run + i * type.size;
          if (batch) batch.add(elements.heap(bytes, at, type));
          else (values as unknown[])[next++] = valueAt(field, elements, at);
        } catch (error) {
          // The remaining values are still tried, so that all the missing heap collections are fetched together.
          if (!(error instanceof Miss) || type.kind === "reference") throw error;
          miss = error;
        }
      }
    }
  }
  if (miss) throw miss;
  if (batch) batch.flush();
}

/** How a field is decoded: the array that its bytes are first gathered into, if any, and the step after that. */
function planField(target: FieldTarget, elements: Elements): { packed?: TypedArray; finish(): void } {
  const { field, values, start } = target;
  const { type, runs, runLength } = field;
  const count = (elements.bytes.length / elements.size) * runs.length * runLength;
  if (type.kind === "plain") {
    const { components } = dtypeInfo(type.dtype);
    const packed = (values as TypedArray).subarray(start * components, (start + count) * components);
    return { packed, finish: () => convertByteOrder(packed, type.size / components, type.littleEndian) };
  }
  if (type.kind === "float" && isIeee(type.size, type.fields)) {
    const packed = new Uint16Array(count);
    const finish = (): void => {
      convertByteOrder(packed, 2, type.littleEndian);
      widenFloat16(packed, (values as Float32Array).subarray(start, start + count));
    };
    return { packed, finish };
  }
  if (type.kind !== "fixed-string") return { finish: () => decodeEach(target, elements, count) };
  const packed = count * type.size === elements.bytes.length ? undefined : new Uint8Array(count * type.size);
  return { packed, finish: () => decodeFixedStrings(packed ?? elements.bytes, type, values as string[], start) };
}

/** Decodes fields of some elements. Each must have a dtype. */
export function decodeFields(elements: Elements, targets: FieldTarget[]): void {
  const plans = targets.map((target) => planField(target, elements));
  const runs = plans.flatMap(({ packed }, i) => (packed ? runsOf(targets[i].field, bytesOf(packed)) : []));
  copyFields("gather", elements.bytes, elements.size, runs);
  for (const { finish } of plans) finish();
}
