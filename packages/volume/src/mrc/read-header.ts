// Reads the header of an MRC file or a CCP4 map.
import type { Axis } from "ndvec/format";
import { type ByteSource, checkLimit, readBytes } from "ndvec/io";
import { defined, positive, tidy } from "../image/axes.ts";
import { malformed } from "../image/faults.ts";
import { parseDescription } from "../image/row-order.ts";
import { BinaryHeader, shortestDecimal, textOfBytes } from "../scan/binary-header.ts";
import type { HeaderContext, Scan } from "../scan/contract.ts";
import { attributesOf, type FieldValue, unlessDefault } from "../scan/fields.ts";
import { SPATIAL } from "../scan/geometry.ts";
import * as mrc from "./layout.ts";

const BIG_ENDIAN_STAMP = 0x11;

function isAxisOrder(map: number[]): boolean {
  return map.toSorted().join() === "1,2,3";
}

/** Many files have no machine stamp or a wrong one, so the byte order is the one in which the header makes sense. */
function headerOf(bytes: Uint8Array): mrc.Header {
  const stated = bytes[mrc.FIELDS.machst[0]] !== BIG_ENDIAN_STAMP;
  const both = [stated, !stated].map((littleEndian) => new BinaryHeader(mrc.FIELDS, bytes, littleEndian));
  const sound = both.filter((each) => mrc.STORED_DTYPES.has(each.get("mode")) && each.list("n").every((n) => n > 0));
  const header = sound.find((each) => isAxisOrder(each.list("map"))) ?? sound[0];
  if (header) return header;
  throw malformed(`${both[0].list("n").join(" × ")} voxels of mode ${both[0].get("mode")} are not an MRC array`);
}

/** The extents, slowest first, and how many of the last ones are axes in space. */
function shapeOf(header: mrc.Header, { warn }: HeaderContext): [shape: number[], spatialCount: number] {
  const [columns, rows, sections] = header.list("n");
  const group = header.get("ispg");
  const depth = header.list("m")[2];
  if (group === mrc.IMAGE_STACK && sections === 1) return [[rows, columns], 2];
  // Volumes are often marked as stacks of images. Their cell is then as deep as they are.
  if (group === mrc.IMAGE_STACK) return [[sections, rows, columns], depth === sections ? 3 : 2];
  if (group >= mrc.VOLUME_STACK && group < mrc.VOLUME_STACK + 230) {
    if (depth > 0 && sections % depth === 0) return [[sections / depth, depth, rows, columns], 3];
    warn(`it is marked as a stack of volumes, but ${depth} does not divide its ${sections} sections`);
  }
  return [[sections, rows, columns], 3];
}

function labelsOf(header: mrc.Header): string | undefined {
  const count = Math.min(header.get("nlabl"), 10);
  const all = header.part("labels");
  const labels = Array.from({ length: count }, (_, i) => all.subarray(i * mrc.LABEL_BYTES, (i + 1) * mrc.LABEL_BYTES));
  return unlessDefault(
    "",
    labels
      .map((label) => textOfBytes(label).trimEnd())
      .filter(Boolean)
      .join("\n"),
  );
}

/** The words that MRC2014 leaves to programs: IMOD's flags and tilt angles, and the skew matrix of CCP4. */
function extraOf(header: mrc.Header): Uint8Array | undefined {
  const copy = new BinaryHeader(mrc.FIELDS, header.bytes.slice(), header.littleEndian);
  copy.set({ exttyp: [0, 0, 0, 0], nversion: 0 });
  return copy.part("extra").some(Boolean) ? copy.part("extra").slice() : undefined;
}

/** The axes of the columns, rows and sections, and the fields that say how the file placed them. */
function geometryOf(
  header: mrc.Header,
  shape: number[],
  spatialCount: number,
  map: number[],
): { axes: Axis[]; fields: Record<string, FieldValue> } {
  const inXyz = (stored: number[]): number[] => [1, 2, 3].map((axis) => stored[map.indexOf(axis)]);
  const sampling = header.list("m");
  const start = inXyz(header.list("nstart"));
  const spacings = header
    .decimals("cella")
    .map((length, i) => positive(shortestDecimal(Math.max(0, length / sampling[i]))));
  const stated = header.decimals("origin").map((value) => (Number.isFinite(value) ? value : 0));
  const hasOrigin = stated.some(Boolean);
  const origins = hasOrigin ? stated : start.map((index, i) => tidy(index * (spacings[i] ?? 0)));
  const axes = map.slice(0, spatialCount).map((axis) => {
    const spacing = spacings[axis - 1];
    const origin = spacing || hasOrigin ? origins[axis - 1] : undefined;
    return defined({ name: SPATIAL[axis - 1], spacing, origin, unit: origin === undefined ? undefined : mrc.UNIT });
  });
  const extents = inXyz(map.map((_, i) => (i < spatialCount ? shape[shape.length - 1 - i] : 1)));
  const angles = header.decimals("cellb");
  const isSkewed = angles.every(Boolean) && angles.some((angle) => angle !== 90);
  const isCrystal = header.get("ispg") % 400 > mrc.VOLUME || isSkewed;
  const hasStart = start.some(Boolean);
  const isPlacedByStart = hasStart && !hasOrigin && spacings.every(Boolean) && spatialCount === 3;
  const section = map[2] - 1;
  const thickness = spatialCount < 3 && spacings[section] !== axes[0].spacing ? spacings[section] : undefined;
  const fields = {
    map: unlessDefault([1, 2, 3], map),
    sampling: sampling.every((count) => count > 0)
      ? unlessDefault(isCrystal ? undefined : extents, sampling)
      : undefined,
    cell_angles: isSkewed ? angles : undefined,
    placed_by_start: isPlacedByStart ? 1 : undefined,
    start: hasStart && !isPlacedByStart ? start : undefined,
    section_spacing: thickness,
    section_origin: spatialCount < 3 ? unlessDefault(0, stated[section]) : undefined,
  };
  return { axes, fields };
}

export async function readHeader(source: ByteSource, context: HeaderContext): Promise<Scan> {
  const header = headerOf(await readBytes(source, 0, mrc.HEADER_BYTES));
  const mode = header.get("mode");
  const [shape, spatialCount] = shapeOf(header, context);
  let map = header.list("map");
  if (!isAxisOrder(map)) {
    if (map.some(Boolean)) context.warn(`its axis order, ${map.join(", ")}, is not valid; it is taken for 1, 2, 3`);
    map = [1, 2, 3];
  }
  const extendedBytes = header.get("nsymbt");
  if (extendedBytes < 0) throw malformed(`its extended header has ${extendedBytes} bytes`);
  checkLimit(context.limits, "headerBytes", extendedBytes, "its extended header");
  const extended = extendedBytes > 0 ? await readBytes(source, mrc.HEADER_BYTES, extendedBytes) : undefined;
  const extra = extraOf(header);
  const extendedType = header.text("exttyp");
  // We write little-endian files, and know the fields of neither block. Symmetry operators are text.
  const keepsExtended = header.littleEndian || extended?.every((byte) => byte >= 32 && byte < 127);
  const isLeftOut = (extended && !keepsExtended) || (extra && !header.littleEndian);

  const { axes, fields } = geometryOf(header, shape, spatialCount, map);
  const isUnsigned = mode === mrc.MODE.bytes && mrc.hasUnsignedBytes(header);
  const usualGroup = shape.length === 4 ? mrc.VOLUME_STACK : spatialCount === 3 ? mrc.VOLUME : mrc.IMAGE_STACK;
  const own = {
    mode: isUnsigned || [3, 12, 16, 101].includes(mode) ? mode : undefined,
    ispg: unlessDefault(usualGroup, header.get("ispg")),
    ...fields,
    extra: header.littleEndian ? extra : undefined,
    ...(extended && keepsExtended && { extended_header: extended, exttyp: unlessDefault("", extendedType) }),
  };
  const { description, isBottomUp = true } = parseDescription(labelsOf(header));
  const colours = mode === mrc.MODE.rgb ? [3] : [];
  return {
    title: "MRC",
    shape: [...shape, ...colours],
    dtype: isUnsigned ? "uint8" : (mrc.STORED_DTYPES.get(mode) ?? "int8"),
    decode: mrc.decoderOf(mode, header.littleEndian),
    axes: [...shape.slice(spatialCount).map(() => ({})), ...axes.reverse(), ...colours.map(() => ({ name: "c" }))],
    littleEndian: header.littleEndian,
    storage: { encoding: mode === mrc.MODE.nibbles ? "nibbles" : "raw", start: mrc.HEADER_BYTES + extendedBytes },
    attributes: new Map([...attributesOf("", { description }), ...attributesOf(mrc.PREFIX, own)]),
    caveats: isLeftOut ? ["the big-endian fields that its program added to the MRC header are left out"] : [],
    isBottomUp,
  };
}
