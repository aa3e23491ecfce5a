// Reads the header of a MetaImage file, whose data follows it or lies in the files that it names.
import { shapeSize } from "ndvec";
import type { Axis } from "ndvec/format";
import { type ByteSource, checkLimit } from "ndvec/io";
import { defined } from "../image/axes.ts";
import { malformed, unsupported } from "../image/faults.ts";
import type { HeaderContext, Scan, Storage } from "../scan/contract.ts";
import { attributesOf, unlessDefault } from "../scan/fields.ts";
import { affineOf, type Frame, isInvertible, lengthOf, unitFactor } from "../scan/geometry.ts";
import { fromPairs } from "../scan/key-values.ts";
import { NUMBER_FIELD, numberedNames, parseInteger, quoted } from "../scan/text-header.ts";
import { type Header, isLocal, parseHeader } from "./fields.ts";
import { APPLIED_KEYS, anatomicalCode, CARRIED_KEYS, ELEMENT_TYPES, MOST_AXES, PREFIX } from "./vocabulary.ts";

/** The names of the data files: one name, a list, or a pattern with its first number, last number and step. */
function filesOf(header: Header, sizes: number[], { limits }: HeaderContext): string[] | undefined {
  const text = header.required("ElementDataFile");
  if (isLocal(text)) return undefined;
  const list = /^LIST\b\s*(\d*)/.exec(text);
  if (!list && !NUMBER_FIELD.test(text)) return [text];
  const stated = Number(list?.[1]);
  const count = shapeSize(sizes.slice(stated >= 1 && stated <= sizes.length ? stated : -1));
  checkLimit(limits, "pages", count, "its data files");
  if (list && header.listed.length < count)
    throw malformed(`it lists ${header.listed.length} data files, and needs ${count}`);
  if (list) return header.listed.slice(0, count);
  const numbers = /(\s-?\d{1,15}){0,3}$/.exec(text.replace(/\s+/g, " "))?.[0] ?? "";
  const [first = 1, last, given] = numbers.split(" ").slice(1).map(Number);
  const step = given ?? (last === undefined ? 1 : Math.max(1, Math.trunc((last - first) / count)));
  if (step === 0 || (last !== undefined && Math.floor((last - first) / step) + 1 < count)) {
    throw malformed(`ElementDataFile, ${quoted(text)}, does not name the ${count} files that it needs`);
  }
  return numberedNames(text.replace(/\s+/g, " ").slice(0, -numbers.length || undefined), first, step, count);
}

function storageOf(header: Header, sizes: number[], context: HeaderContext): Storage {
  const files = filesOf(header, sizes, context);
  const skip = header.integer("HeaderSize", -1) ?? 0;
  // HeaderSize counts from the start of the file, even if the header is in that file.
  const start = skip > 0 ? skip : files ? 0 : header.end;
  if (header.isTrue("BinaryData") === false) return { encoding: "text", files, start };
  if (!header.isTrue("CompressedData")) return { encoding: "raw", files, start, byteSkip: Math.min(skip, 0) };
  const encodedBytes = (files?.length ?? 1) === 1 ? header.integer("CompressedDataSize", 0) || undefined : undefined;
  return { encoding: "zlib", files, start, encodedBytes };
}

/** Each row of the matrix is the direction of one axis in LPS. An image of two axes lies in the plane z = 0. */
function frameIn(matrix: number[], spacings: number[], offset: number[]): Frame {
  const rank = offset.length;
  const entry = (i: number, j: number): number =>
    i < rank && j < rank ? matrix[i * rank + j] * spacings[i] : Number(i === j);
  return {
    directions: [0, 1, 2].map((i) => [0, 1, 2].map((j) => entry(i, j))),
    origin: [0, 1, 2].map((i) => offset[i] ?? 0),
  };
}

/** The axes, fastest first, and the affine. Without a matrix, the header does not say how the patient lies. */
function geometryOf(header: Header, rank: number, { warn }: HeaderContext): Pick<Scan, "axes" | "affine" | "caveats"> {
  const spacings = header.numbers("ElementSpacing", rank) ?? header.numbers("ElementSize", rank);
  const offset = header.numbers("Offset", rank);
  const matrix = header.numbers("TransformMatrix", rank * rank);
  const stated = header.values.get("DistanceUnits");
  const unit = unitFactor(stated, "mm") ? stated : undefined;
  const filled = (list: number[] | undefined, usual: number): number[] =>
    Array.from({ length: rank }, (_, i) => list?.[i] || usual);
  const given = matrix && frameIn(matrix, filled(spacings, 1), filled(offset, 0));
  const frame = given && isInvertible(given) ? given : undefined;
  if (given && !frame) warn("its TransformMatrix is singular, and is not used");
  const code = header.values.get("AnatomicalOrientation") ?? "";
  if (frame && rank > 2 && /^[RLAPSI]{3}/.test(code) && !code.startsWith(anatomicalCode(frame.directions))) {
    warn(
      `its AnatomicalOrientation, ${quoted(code)}, disagrees with its TransformMatrix; as in ITK, the matrix is used`,
    );
  }
  const axes = Array.from({ length: rank }, (_, i): Axis => {
    const name = "xyzt"[i];
    const spacing = spacings?.[i] || undefined;
    if (i > 2) return defined({ name, spacing, origin: offset?.[i] || undefined });
    if (!frame) return defined({ name, spacing, origin: offset?.[i], unit });
    // The length of a direction that was printed with few digits is not quite 1.
    const length = lengthOf(frame.directions[i]);
    return defined({
      name,
      spacing: spacing && (Math.abs(length / Math.abs(spacing) - 1) < 1e-5 ? Math.abs(spacing) : length),
      unit,
    });
  });
  const isMixed = matrix?.some((value, at) => {
    const i = Math.floor(at / rank);
    const j = at % rank;
    return (i > 2 || j > 2) && value !== Number(i === j);
  });
  return {
    axes,
    affine: frame && affineOf(frame, "LPS", [unit, unit, unit]),
    caveats: isMixed ? ["what its TransformMatrix says of the axes after the third is left out"] : [],
  };
}

/** Whether a carried key says no more than the axes and the affine do. */
function isRedundant(header: Header, key: string, hasAffine: boolean): boolean {
  const text = header.required(key);
  if (key === "AnatomicalOrientation") return hasAffine || /^\?*$/.test(text);
  if (key === "CenterOfRotation") return /^[0.\s]*$/.test(text);
  if (key === "ElementSize") return text === (header.values.get("ElementSpacing") ?? text);
  return key === "DistanceUnits" && (text === "mm" || text === "?");
}

export async function readHeader(source: ByteSource, context: HeaderContext): Promise<Scan> {
  const header = await parseHeader(source, context);
  const objectType = header.values.get("ObjectType") ?? "Image";
  if (!/^image$/i.test(objectType)) throw unsupported(`a MetaIO object of the type ${quoted(objectType)}`);
  const rank = parseInteger(header.required("NDims"), "NDims", 1);
  if (rank > MOST_AXES) throw malformed(`it has ${rank} axes, and MetaImage allows ${MOST_AXES}`);
  const sizes = header.words("DimSize", rank).map((word) => parseInteger(word, "DimSize", 1));
  if (!Number.isSafeInteger(sizes.reduce((a, b) => a * b)))
    throw malformed(`no file can hold the sizes ${sizes.join(" ")}`);
  const type = header.required("ElementType");
  const dtype = ELEMENT_TYPES.get(type.replace(/_(ARRAY|MATRIX)$/, ""));
  if (!dtype) throw unsupported(`the ElementType ${quoted(type)}`);
  const channels = unlessDefault(1, header.integer("ElementNumberOfChannels", 1));
  const { axes, affine, caveats } = geometryOf(header, rank, context);
  const others = [...header.values].filter(([key]) => !APPLIED_KEYS.includes(key));
  const carried = others.filter(
    ([key]) => CARRIED_KEYS.includes(key) && !isRedundant(header, key, affine !== undefined),
  );
  const pairs = fromPairs(new Map(others.filter(([key]) => !CARRIED_KEYS.includes(key))));
  return {
    title: "MetaImage",
    shape: [...sizes.toReversed(), ...(channels ? [channels] : [])],
    dtype,
    axes: [...axes.reverse(), ...(channels ? [{ name: "c" }] : [])],
    affine,
    littleEndian: !header.isTrue("BinaryDataByteOrderMSB"),
    storage: storageOf(header, sizes, context),
    isBottomUp: pairs.isBottomUp,
    attributes: new Map([
      ...attributesOf("", {
        name: header.values.get("Name") || undefined,
        description: header.values.get("Comment") || undefined,
      }),
      ...pairs.attributes,
      ...attributesOf(PREFIX, Object.fromEntries(carried)),
    ]),
    caveats,
  };
}
