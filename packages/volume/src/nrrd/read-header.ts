// Reads the header of a NRRD file, whose data follows it or lies in the files that it names.
import { type NumericDType, shapeSize } from "ndvec";
import { type ByteSource, checkLimit } from "ndvec/io";
import { malformed, unsupported } from "../image/faults.ts";
import type { HeaderContext, Scan, Storage } from "../scan/contract.ts";
import { attributesOf, unlessDefault } from "../scan/fields.ts";
import { fromPairs } from "../scan/key-values.ts";
import { NUMBER_FIELD, numberedNames, parseInteger, quoted, wordsOf } from "../scan/text-header.ts";
import { hasIndexedKeys } from "./cut.ts";
import { type Header, parseHeader } from "./fields.ts";
import { readGeometry } from "./geometry.ts";
import { ENCODINGS, PLAIN_FIELDS, PREFIX, TYPES, UNKNOWN, usualKinds } from "./vocabulary.ts";

const MAX_AXES = 16;
const FILE_FIELD = 'the field "data file"';

function dtypeOf(header: Header): NumericDType {
  const type = wordsOf(header.required("type").toLowerCase()).join(" ");
  const dtype = (Object.keys(TYPES) as NumericDType[]).find((each) => TYPES[each]?.includes(type));
  if (dtype) return dtype;
  throw type === "block" ? unsupported("data of the type block") : malformed(`there is no type ${quoted(type)}`);
}

/** The names of the data files: one name, a list, or a pattern with its first number, last number and step. */
function filesOf(header: Header, sizes: number[], { limits }: HeaderContext): string[] | undefined {
  const text = header.fields.get("data file");
  if (text === undefined) return undefined;
  const [head, ...rest] = wordsOf(text);
  const isPattern = NUMBER_FIELD.test(head ?? "") && rest.length >= 3;
  if (head !== "LIST" && !isPattern) return [text];
  const numbers = rest.map((word) => parseInteger(word, FILE_FIELD, -(2 ** 31)));
  const [first, last, step] = numbers;
  const count = isPattern ? Math.floor((last - first) / step) + 1 : header.listed.length;
  // Each file holds the fastest axes. If it holds all, the files share out the slowest.
  const held = numbers[isPattern ? 3 : 0] ?? sizes.length - 1;
  const fits = held === sizes.length ? sizes[held - 1] % count === 0 : shapeSize(sizes.slice(held)) === count;
  if (!(count >= 1 && held >= 0 && fits))
    throw malformed(`${count} data files cannot hold the sizes ${sizes.join(" ")}`);
  checkLimit(limits, "pages", count, "its data files");
  return isPattern ? numberedNames(head, first, step, count) : header.listed;
}

function storageOf(header: Header, sizes: number[], context: HeaderContext): Storage {
  const name = header.required("encoding");
  const encoding = ENCODINGS.get(name.toLowerCase());
  if (!encoding) throw unsupported(`the encoding ${quoted(name)}`);
  const lineSkip = header.integer("line skip", 0);
  const byteSkip = header.integer("byte skip", -1);
  if (byteSkip === -1 && (encoding === "text" || encoding === "hex"))
    throw malformed(`${name} data cannot have a byte skip of -1`);
  const files = filesOf(header, sizes, context);
  return { encoding, files, start: files ? 0 : (header.end as number), lineSkip, byteSkip };
}

function isLittleEndian(header: Header, dtype: NumericDType, { encoding }: Storage): boolean {
  if (dtype.endsWith("int8") || encoding === "text") return true;
  const order = header.required("endian").toLowerCase();
  if (order !== "little" && order !== "big") throw malformed(`there is no byte order ${quoted(order)}`);
  return order === "little";
}

export async function readHeader(source: ByteSource, context: HeaderContext): Promise<Scan> {
  const header = await parseHeader(source, context);
  const rank = parseInteger(header.required("dimension"), 'the field "dimension"', 1);
  if (rank > MAX_AXES) throw malformed(`it has ${rank} axes, and NRRD allows ${MAX_AXES}`);
  header.required("sizes");
  const sizes = (header.words("sizes", rank) ?? []).map((word) => parseInteger(word, 'the field "sizes"', 1));
  if (!Number.isSafeInteger(sizes.reduce((a, b) => a * b)))
    throw malformed(`no file can hold the sizes ${sizes.join(" ")}`);
  const stored = dtypeOf(header);
  const storage = storageOf(header, sizes, context);
  const { axes, kinds, affine, ofSpace, ofAxes } = readGeometry(header, sizes, context);

  // Pairs of floats along the fastest axis are complex numbers, if its kind says so.
  const isComplex = /^complex$/i.test(kinds[0]) && sizes[0] === 2 && stored.startsWith("float") && rank > 1;
  const dtype = isComplex ? (stored === "float32" ? "complex64" : "complex128") : stored;
  const inArrayOrder = <T>(list: readonly T[]): T[] => list.slice(isComplex ? 1 : 0).reverse();
  const array = { shape: inArrayOrder(sizes), axes: inArrayOrder(axes), dtype, affine };
  const usual = usualKinds(array).reverse();
  const stated = inArrayOrder(kinds).map((kind, i) => (kind === UNKNOWN && usual[i] === "domain" ? usual[i] : kind));
  const own = {
    ...ofSpace,
    ...Object.fromEntries(
      Object.entries(ofAxes).map(([key, list]) => [key, list && (inArrayOrder<unknown>(list) as string[])]),
    ),
    axis_kinds: hasIndexedKeys(header.pairs.keys()) ? stated : unlessDefault(usual, stated),
    ...Object.fromEntries(PLAIN_FIELDS.map((name) => [name.replace(" ", "_"), header.fields.get(name)])),
    comments: unlessDefault("", header.comments.join("\n")),
  };
  const pairs = fromPairs(header.pairs);
  return {
    title: "NRRD",
    ...array,
    unit: header.fields.get("sample units")?.replace(/^"(.*)"$/, "$1") || undefined,
    littleEndian: isLittleEndian(header, stored, storage),
    storage,
    isBottomUp: pairs.isBottomUp,
    attributes: new Map([
      ...attributesOf("", { description: header.fields.get("content") || undefined }),
      ...pairs.attributes,
      ...attributesOf(PREFIX, own),
    ]),
  };
}
