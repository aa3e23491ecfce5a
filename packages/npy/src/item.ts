// The content of one `.npy` file, alone or in an archive, as an array or a table.
import { decodeElements, type ElementType, parseElementType, parseRecordType, recordsAsTable } from "@x/codecs/numpy";
import { NdError, type NdVec, type NumericDType, type ReadOptions, type Region, resolveRegion, shapeSize } from "ndvec";
import { arrayItem, type Item, type ItemBase } from "ndvec/format";
import {
  type ByteSource,
  checkLimit,
  checkRange,
  type Limits,
  offerRawRead,
  type RawLayout,
  readRaw,
  readTarget,
  withPlace,
} from "ndvec/io";
import type { Header } from "./header.ts";

/** The bytes of a `.npy` file, which in an archive may have to be unpacked first. */
export interface Content {
  size: number;
  /** The file and the place in it, for messages. */
  where: string;
  use<T>(work: (source: ByteSource) => Promise<T>): Promise<T>;
  /** The source, if it is the file itself. */
  file?: ByteSource;
  /** Takes the place of `use` for work that reads all the values, and throws if they disagree with their checksum. */
  useChecked?<T>(work: (source: ByteSource) => Promise<T>, signal?: AbortSignal): Promise<T>;
}

interface StoredArray extends Header {
  content: Content;
  limits: Readonly<Limits>;
}

/** The content of each item that an open file gave, so that a writer can copy it as it is stored. */
export const CONTENTS = new WeakMap<Item, Content>();

/** A list with an entry for each axis, from NumPy's order to the stored one, or back. */
function storedOrder<T>({ isFortranOrder }: Header, list: readonly T[]): T[] {
  return isFortranOrder ? list.toReversed() : [...list];
}

function layoutOf(array: StoredArray, dtype: NumericDType, littleEndian: boolean): RawLayout {
  const { dataStart: position, content } = array;
  return { position, shape: storedOrder(array, array.shape), dtype, littleEndian, where: content.where };
}

/** Reads a region as it is stored. With `elementBytes`, it gives bytes, on one more axis. */
async function readStored(
  array: StoredArray,
  layout: RawLayout,
  options: ReadOptions & Region,
  elementBytes?: number,
): Promise<NdVec> {
  const { content, limits } = array;
  const last = <T>(value: T): T[] => (elementBytes === undefined ? [] : [value]);
  const extent = last(elementBytes as number);
  const order = [...storedOrder(array, [...array.shape.keys()]), ...last(array.shape.length)];
  const read = (source: ByteSource): Promise<NdVec> =>
    readRaw(
      source,
      { ...layout, shape: [...layout.shape, ...extent] },
      {
        offset: [...storedOrder(array, options.offset), ...last(0)],
        shape: [...storedOrder(array, options.shape), ...extent],
        into: options.into?.transpose(order),
        signal: options.signal,
        limits,
      },
    );
  const isWhole = shapeSize(options.shape) === shapeSize(array.shape);
  const values = await (isWhole && content.useChecked ? content.useChecked(read, options.signal) : content.use(read));
  return options.into ?? values.transpose(order);
}

function arrayOf(base: ItemBase, array: StoredArray, type: ElementType): Item {
  const { shape, content, limits } = array;
  const { dtype, unit, nullValue } = type;
  const { where, file } = content;
  const isDirect = type.isPlain && dtype !== "bool";
  const layout = layoutOf(array, isDirect ? (dtype as NumericDType) : "uint8", type.littleEndian);
  const read = async (options: ReadOptions = {}): Promise<NdVec> => {
    const region = { ...resolveRegion(shape, options, where), signal: options.signal };
    const into = readTarget(region.shape, dtype, { into: options.into, limits, where });
    if (isDirect) return readStored(array, layout, { ...region, into });
    const bytes = await readStored(array, layout, region, type.bytes);
    try {
      return into.assign(decodeElements(bytes.elements() as Uint8Array, type, region.shape));
    } catch (error) {
      throw withPlace(error, where);
    }
  };
  // In Fortran order, a block is quickest to read if it is long in the first axes.
  const chunkShape = array.isFortranOrder ? shape.map((extent, axis) => (axis === 0 ? extent || 1 : 1)) : undefined;
  const reader = { shape, dtype, chunkShape, read };
  if (file && isDirect && !array.isFortranOrder) offerRawRead(reader, async () => ({ file, layout }));
  return arrayItem(reader, { ...base, unit, nullValue });
}

function typeOf({ descr }: Header, limits: Readonly<Limits>): ElementType | ReturnType<typeof parseRecordType> {
  return typeof descr === "string" ? parseElementType(descr) : parseRecordType(descr, limits);
}

/** The size of the file that a header describes. */
export function fileBytes(header: Header, limits: Readonly<Limits>): number {
  return header.dataStart + shapeSize(header.shape) * typeOf(header, limits).bytes;
}

function describe(base: ItemBase, array: StoredArray, onWarning?: (message: string) => void): Item {
  const { shape, content, limits } = array;
  const { where } = content;
  const type = typeOf(array, limits);
  const end = fileBytes(array, limits);
  checkRange({ name: where, size: content.size }, 0, end);
  // Elements of no length take no room in the file, so its size does not limit their number.
  if (type.bytes === 0) checkLimit(limits, "pages", shapeSize(shape), "its elements of no length");
  const rest = `${content.size - end} bytes follow the array, perhaps further arrays, and are not read`;
  if (content.size > end) onWarning?.(`${where}: ${rest}`);
  const details = { type: "text" in type ? type.text : "structured", order: array.isFortranOrder ? "Fortran" : "C" };
  const facts = { ...base, details, caveats: content.size > end ? [rest] : undefined };
  if ("text" in type) return arrayOf(facts, array, type);
  const layout = layoutOf(array, "uint8", true);
  const read = (region: ReadOptions & Region): Promise<NdVec> => readStored(array, layout, region, type.bytes);
  return recordsAsTable(facts, { shape, type, where, limits, read });
}

/** The item that a header describes. It throws `unsupported` for a type that cannot be read, such as a pickle. */
export function npyItem(base: ItemBase, array: StoredArray, onWarning?: (message: string) => void): Item {
  try {
    const item = describe(base, array, onWarning);
    CONTENTS.set(item, array.content);
    return item;
  } catch (error) {
    const isType = error instanceof NdError && error.code === "unsupported";
    throw withPlace(isType ? new NdError("unsupported", `it is ${error.message}`) : error, array.content.where);
  }
}
