// The header of a `.npy` file, as `numpy.lib.format` describes it.
import { NdError, type Shape } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import { type Literal, parseLiteral, tuple } from "./literal.ts";
import { isNpy, latin1, MAGIC } from "./signature.ts";

export interface Header {
  /** A type string, or the members of a structured type. */
  descr: string | Literal[];
  isFortranOrder: boolean;
  shape: Shape;
  /** The byte at which the values start. */
  dataStart: number;
}

const LAST_VERSION = 3;
/** After the magic and the two bytes of the version. */
const LENGTH_AT = 8;
const ALIGNMENT = 64;
/** Enough for the whole header of nearly every file. */
const FIRST_BYTES = 256;

function textStartOf(version: number): number {
  return LENGTH_AT + (version === 1 ? 2 : 4);
}

function parseFields(text: string, limits: Readonly<Limits>): Omit<Header, "dataStart"> {
  const fields = parseLiteral(text);
  const [descr, order, shape] = ["descr", "fortran_order", "shape"].map((key) =>
    fields instanceof Map ? fields.get(key) : undefined,
  );
  const refuse = (what: string): NdError => new NdError("malformed", `its header has no valid ${what}`);
  if (typeof descr !== "string" && !Array.isArray(descr)) throw refuse("descr");
  if (typeof order !== "boolean") throw refuse("fortran_order");
  const isExtent = (extent: Literal): extent is number => Number.isSafeInteger(extent) && (extent as number) >= 0;
  if (!Array.isArray(shape) || !shape.every(isExtent)) throw refuse("shape");
  checkLimit(limits, "rank", shape.length, "its axes");
  return { descr, isFortranOrder: order, shape };
}

/** Reads a header. `firstBytes` gives so many bytes from the start of the file, or all that it has. */
export async function readHeader(
  firstBytes: (length: number) => Promise<Uint8Array>,
  limits: Readonly<Limits>,
): Promise<Header> {
  let bytes = await firstBytes(FIRST_BYTES);
  const cut = new NdError("truncated", "the file is cut short, within its header");
  if (!isNpy(bytes))
    throw bytes.every((byte, i) => byte === MAGIC[i]) ? cut : new NdError("malformed", "it is no .npy file");
  const [version, minor] = bytes.subarray(MAGIC.length);
  const textStart = textStartOf(version);
  if (bytes.length < textStart) throw cut;
  if (version < 1 || version > LAST_VERSION || minor !== 0) {
    throw new NdError("unsupported", `version ${version}.${minor} of the .npy format is not supported`);
  }
  const length = bytes.subarray(LENGTH_AT, textStart).reduceRight((sum, byte) => sum * 256 + byte, 0);
  checkLimit(limits, "headerBytes", length, "its header");
  const dataStart = textStart + length;
  if (bytes.length < dataStart) bytes = await firstBytes(dataStart);
  if (bytes.length < dataStart) throw cut;
  const stored = bytes.subarray(textStart, dataStart);
  return { ...parseFields(version < 3 ? latin1(stored) : new TextDecoder().decode(stored), limits), dataStart };
}

/** The header of an array in C order, in the first version that holds it. `descr` is a literal in ASCII. */
export function encodeHeader(descr: string, shape: Shape): Uint8Array {
  const text = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${tuple(shape)}, }`;
  const version = text.length + ALIGNMENT < 2 ** 16 ? 1 : 2;
  const textStart = textStartOf(version);
  const length = Math.ceil((textStart + text.length + 1) / ALIGNMENT) * ALIGNMENT - textStart;
  const size = Array.from({ length: textStart - LENGTH_AT }, (_, i) => (length >>> (8 * i)) & 255);
  return Uint8Array.from([...MAGIC, version, 0, ...size, ...new TextEncoder().encode(`${text.padEnd(length - 1)}\n`)]);
}
