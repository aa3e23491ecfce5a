import { isDType, NdError, type NumericDType } from "ndvec";
import type { RawLayout } from "ndvec/io";
import { type AxisFacts, axesOf, type Resolution, resolutionOf, spacingIn } from "../image/axes.ts";
import type { SliceType } from "../image/contract.ts";
import { malformed, unsupported } from "../image/faults.ts";
import { sliceBytes } from "../image/samples.ts";
import { type InfoLine, parseValue } from "./info-text.ts";

/** What an info file says of its raw data. */
export interface RawInfo extends SliceType {
  filename: string;
  depth: number;
  littleEndian: boolean;
  name?: string;
  description?: string;
  axes?: AxisFacts;
}

const REQUIRED = ["filename", "width", "height", "depth", "datatype"];
const OPTIONAL = ["name", "description", "bands", "byteorder", "xspacing", "yspacing", "zspacing", "unit"];
/** The values of `datatype` that differ from the names of our dtypes. */
const DATATYPES = new Map<string, NumericDType>([
  ["unsigned_char", "uint8"],
  ["unsigned_byte", "uint8"],
  ["float", "float32"],
  ["double", "float64"],
]);
/** VIGRA knows the floats only by these names. */
const WRITTEN: Partial<Record<NumericDType, string>> = { float32: "FLOAT", float64: "DOUBLE" };

/** Whether the lines are meant as an info file, however faulty. */
export function looksLikeInfo(lines: InfoLine[]): boolean {
  return REQUIRED.filter((key) => lines.some((line) => line.key === key)).length >= 3;
}

function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

function byKey(lines: InfoLine[], warn: (message: string) => void): Map<string, InfoLine> {
  const entries = new Map<string, InfoLine>();
  for (const line of lines) {
    const key = line.key?.replace(/[ _-]/g, "").replace(/^endian(ness)?$/, "byteorder") ?? "";
    const earlier = entries.get(key);
    if (!REQUIRED.includes(key) && !OPTIONAL.includes(key)) {
      warn(`line ${line.number} is ignored: ${line.key ? `the key ${quoted(line.key)} is unknown` : "it has no ="}`);
    } else if (earlier && earlier.value !== line.value && key !== "description") {
      throw new NdError("ambiguous", `lines ${earlier.number} and ${line.number} give ${key} two values`);
    } else
      entries.set(key, earlier && key === "description" ? { ...line, value: `${earlier.value}\n${line.value}` } : line);
  }
  return entries;
}

export function parseInfo(lines: InfoLine[], warn: (message: string) => void): RawInfo {
  const entries = byKey(lines, warn);
  const text = (key: string): string | undefined => entries.get(key)?.value || undefined;
  const missing = REQUIRED.filter((key) => !text(key));
  if (missing.length > 0) throw malformed(`the info file gives no ${missing.join(", ")}`);
  const word = (key: string): string | undefined => text(key)?.split("#")[0].trim().toLowerCase();
  const place = (key: string): string => `line ${entries.get(key)?.number}: ${key} ${quoted(text(key) ?? "")}`;
  const extent = (key: string): number => {
    // Three zeros after a point are refused, since in many countries 1.000 means a thousand.
    const value = /^\+?\d{1,15}(\.00?)?$/.test(word(key) ?? "1") ? Number(word(key) ?? 1) : 0;
    if (value > 0) return value;
    throw malformed(`${place(key)} is not a whole number above 0, in plain digits`);
  };
  const [x, y, z] = ["xspacing", "yspacing", "zspacing"].map((key) => {
    const value = Number(word(key));
    if (!text(key) || (value > 0 && value < Infinity)) return value || undefined;
    throw malformed(`${place(key)} is not a number above 0, with a point for decimals`);
  });
  const type = word("datatype")?.replace(/[ -]/g, "_") ?? "";
  const dtype = DATATYPES.get(type) ?? type;
  if (!isDType(dtype) || dtype === "string") throw unsupported(place("datatype"));
  const order = /^(little|big)([ _-]?endian)?$/.exec(word("byteorder") ?? "little")?.[1];
  if (!order) throw malformed(`${place("byteorder")} is neither little nor big`);
  return {
    width: extent("width"),
    height: extent("height"),
    depth: extent("depth"),
    bands: extent("bands"),
    dtype,
    filename: text("filename") as string,
    littleEndian: order === "little",
    name: text("name"),
    description: text("description"),
    axes: axesOf({ x, y, z, unit: text("unit") }),
  };
}

/** Returns a value as a line must spell it, or `undefined` if no line can hold it. */
export function quotedIfNeeded(text: string): string | undefined {
  if (/[\p{Cc}\u2028\u200b\ufeff]/u.test(text)) return undefined;
  return [...(text.includes("#") ? [] : [text]), `"${text}"`, `'${text}'`].find((value) => parseValue(value) === text);
}

function encodeLine(key: string, text: string): string {
  const spelling = quotedIfNeeded(text);
  if (spelling === undefined)
    throw new NdError("invalid-argument", `an info file cannot hold the ${key} ${quoted(text)}`);
  return `${key} = ${spelling}\n`;
}

/** An info file has one unit for all its spacings. */
export function sizesInOneUnit(axes: AxisFacts = {}): Partial<Resolution> {
  const unit = resolutionOf(axes)?.unit;
  return { x: spacingIn(unit, axes.x), y: spacingIn(unit, axes.y), z: spacingIn(unit, axes.z), unit };
}

/** Encodes an info file. Keys that VIGRA does not know are written only where they differ from the default. */
export function encodeInfo(info: Omit<RawInfo, "littleEndian">): string {
  const { filename, width, height, depth, bands, dtype, name, description, axes } = info;
  const sizes = sizesInOneUnit(axes);
  const entries = {
    name,
    filename,
    width,
    height,
    depth,
    datatype: WRITTEN[dtype] ?? dtype.toUpperCase(),
    bands: bands > 1 ? bands : undefined,
    unit: sizes.unit,
    xspacing: sizes.x,
    yspacing: sizes.y,
    zspacing: sizes.z,
  };
  const lines = Object.entries(entries).flatMap(([key, value]) => (value ? [encodeLine(key, String(value))] : []));
  return [
    ...lines,
    ...(description ? description.split(/\r?\n/) : []).map((line) => encodeLine("description", line)),
  ].join("");
}

/** Returns the layout of one slice in the raw data. */
export function sliceLayout(type: SliceType, z: number, littleEndian: boolean): RawLayout {
  const { height, width, bands, dtype } = type;
  return { position: z * sliceBytes(type), shape: [height, width, bands], dtype, littleEndian };
}
