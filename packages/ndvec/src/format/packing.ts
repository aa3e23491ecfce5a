// The CF conventions, sections 2.5.1 and 8.1: values that stand for missing data, and values that are packed.
import { fromData } from "../create.ts";
import { type DType, dtypeInfo, type TypedArray } from "../dtype.ts";
import { readTarget } from "../io/read-target.ts";
import type { ArrayReader } from "../stream/contract.ts";
import type { NdVec } from "../vec.ts";
import type { AttributeReader } from "./attribute-reader.ts";

type Stored = number | bigint;

/** float32 has 24 bits. With two of them spare, no two stored values become one. */
const LEVELS_IN_FLOAT32 = 2 ** 22;

const FACTORS = ["scale_factor", "add_offset"];
const MARKS = ["_FillValue", "missing_value"];

/** Whether stored integers can be found again from `stored × scale + offset` after that was rounded to float32. */
export function survivesFloat32(stored: DType, scale: number, offset: number): boolean {
  const step = Math.abs(scale);
  const largest = Math.abs(offset) + step * (Number(dtypeInfo(stored).max) + 1);
  return largest / step <= LEVELS_IN_FLOAT32 && largest < 1e38 && step > 1e-37;
}

/** The physical values of a variable. */
export interface Physical {
  reader: ArrayReader;
  nullValue?: Stored;
}

function isReal(dtype: DType): boolean {
  return /^(u?int|float)/.test(dtype);
}

/**
 * Those of some attributes that do not merely show a card of a carried FITS header. A card that is named `scale_factor`
 * meant nothing to the values there, and must not change them here.
 */
function withoutFitsCards(view: AttributeReader, names: string[]): string[] {
  const header = view.peekText("fits_header") ?? "";
  return names.filter((name) => !new RegExp(`^HIERARCH +${name} *=`, "m").test(header));
}

function isFiniteNumber(values: NdVec | undefined): boolean {
  return values?.size === 1 && isReal(values.dtype) && Number.isFinite(Number(values.at(0)));
}

/** The same bits as unsigned integers. netCDF-3 has no such types, so its heirs mark them with `_Unsigned`. */
function asUnsigned(values: NdVec): NdVec {
  if (!values.dtype.startsWith("int")) return values;
  const unsigned = values.astype(`u${values.dtype}` as DType);
  (unsigned.data as Uint32Array).set(values.elements() as Uint32Array);
  return unsigned;
}

/** A reader of what `convert` makes of each block. Its result is new, and has `dtype` or float64. */
function convertingReader(
  reader: ArrayReader,
  dtype: DType,
  convert: (block: NdVec, isWide: boolean) => NdVec,
): ArrayReader {
  return {
    shape: reader.shape,
    chunkShape: reader.chunkShape,
    dtype,
    async read({ into, ...options } = {}) {
      const values = convert(await reader.read(options), into !== undefined && into.dtype !== dtype);
      return into ? readTarget(values.shape, dtype, { into, where: "the read" }).assign(values) : values;
    },
  };
}

/**
 * The values of an attribute as the variable would store them, if it can. `dtype` is the variable's, with `_Unsigned`.
 */
function storedValues(values: NdVec, dtype: DType, isUnsigned: boolean): Stored[] | undefined {
  if (!isReal(values.dtype) || values.size === 0) return undefined;
  const given = isUnsigned && `u${values.dtype}` === dtype ? asUnsigned(values) : values;
  const stored = [...given.astype(dtype)] as Stored[];
  const isExact = [...given].every((value, i) => Number(value) === Number(stored[i]));
  return isExact || dtype.startsWith("float") ? stored : undefined;
}

/** The range outside which a packed value is missing. One in another type is about the unpacked values, and stays. */
function validRange(view: AttributeReader, parse: (values: NdVec) => Stored[] | undefined): [Stored, Stored] {
  const take = (name: string, count: number): Stored[] | undefined =>
    view.take(name, (values) => (values.size === count ? parse(values) : undefined));
  const [low, high] = take("valid_range", 2) ?? [take("valid_min", 1)?.[0], take("valid_max", 1)?.[0]];
  return [low ?? -Infinity, high ?? Infinity];
}

interface Scaling {
  scale: number;
  offset: number;
  /** Whether the file gives both as float32, which asks for values of that dtype. */
  isSingle: boolean;
}

/** Undefined if the variable is not packed. */
export function scalingOf(view: AttributeReader, dtype: DType): Scaling | undefined {
  const own = withoutFitsCards(view, FACTORS);
  const [scale, offset] = FACTORS.map((name) => (own.includes(name) ? view.peek(name) : undefined));
  const given = [scale, offset].filter((values) => values !== undefined);
  if (!isReal(dtype) || !given.every(isFiniteNumber)) return undefined;
  const scaling = { scale: Number(scale?.at(0) ?? 1), offset: Number(offset?.at(0) ?? 0) };
  if (scaling.scale === 1 && scaling.offset === 0) return undefined;
  return { ...scaling, isSingle: given.every((values) => values.dtype === "float32") };
}

function unpackingReader(
  reader: ArrayReader,
  { scale, offset, isSingle }: Scaling,
  marks: Stored[],
  [low, high]: Stored[],
): ArrayReader {
  const dtype = isSingle && survivesFloat32(reader.dtype, scale, offset) ? "float32" : "float64";
  return convertingReader(reader, dtype, (block, isWide) => {
    const stored = block.elements() as TypedArray;
    const values = isWide || dtype === "float64" ? new Float64Array(stored.length) : new Float32Array(stored.length);
    for (let i = 0; i < stored.length; i++) {
      const value = stored[i];
      values[i] = value < low || value > high || marks.includes(value) ? NaN : Number(value) * scale + offset;
    }
    return fromData(values, block.shape);
  });
}

/** Floats that are missing become NaN. Integers keep their dtype, and one of the marks stands for them all. */
function maskMissing(reader: ArrayReader, marks: Stored[]): Physical {
  const isFloat = reader.dtype.startsWith("float");
  const nullValue = isFloat ? undefined : marks[0];
  const others = marks.filter((mark) => mark !== nullValue && !Number.isNaN(mark));
  if (others.length === 0) return { reader, nullValue };
  const replace = (block: NdVec): NdVec => {
    const values = block.data as Float64Array;
    const missing = (nullValue ?? NaN) as number;
    for (const mark of others) {
      for (let i = 0; i < values.length; i++) if (values[i] === mark) values[i] = missing;
    }
    return block;
  };
  return { reader: convertingReader(reader, reader.dtype, replace), nullValue };
}

/** The attributes that should have changed the values, but have a type or a size that CF does not allow. */
export function misfits(view: AttributeReader, dtype: DType): string[] {
  const isNumber = (name: string): boolean => isFiniteNumber(view.peek(name));
  const isNaNOnly = (name: string): boolean => /^nan$/i.test(String(view.peek(name)?.toArray()));
  const factors = withoutFitsCards(view, FACTORS).filter((name) => view.has(name) && !isNumber(name));
  const marks = withoutFitsCards(view, MARKS).filter(
    (name) => view.has(name) && !view.applied.includes(name) && !isNaNOnly(name),
  );
  return isReal(dtype) ? [...factors, ...marks] : [];
}

/**
 * Applies `_Unsigned`, `_FillValue`, `missing_value`, `scale_factor` and `add_offset`. `defaultFill` marks missing
 * values too.
 */
export function physicalValues(stored: ArrayReader, view: AttributeReader, defaultFill?: Stored): Physical {
  if (!isReal(stored.dtype)) return { reader: stored };
  const isTrue = (values: NdVec): true | undefined =>
    (values.size === 1 && /^true$/i.test(String(values.at(0)))) || undefined;
  const isUnsigned =
    stored.dtype.startsWith("int") && withoutFitsCards(view, ["_Unsigned"]).some((name) => view.take(name, isTrue));
  const reader = isUnsigned ? convertingReader(stored, `u${stored.dtype}` as DType, asUnsigned) : stored;
  const parse = (values: NdVec): Stored[] | undefined => storedValues(values, reader.dtype, isUnsigned);
  const marks = withoutFitsCards(view, MARKS).flatMap((name) => view.take(name, parse) ?? []);
  if (defaultFill !== undefined && !isUnsigned) marks.push(defaultFill);
  const scaling = scalingOf(view, reader.dtype);
  if (!scaling) return maskMissing(reader, marks);
  view.apply(...FACTORS);
  const range = validRange(view, (values) =>
    [stored.dtype, reader.dtype].includes(values.dtype) ? parse(values) : undefined,
  );
  return { reader: unpackingReader(reader, scaling, marks, range) };
}
