import { dtypeInfo, NdError, type Shape, shapeSize } from "ndvec";
import { RICE_BLOCK } from "../codecs/rice.ts";
import { composeHeader, mandatoryCards, type NewCard, renamed } from "../header/compose.ts";
import { FitsHeader } from "../header/header.ts";
import type { Compression, ImageWriteOptions } from "../options.ts";
import { quoted } from "../text.ts";
import type { Scaling } from "../values/scaling.ts";
import { DITHER_METHODS, NULL_CODE } from "./dither.ts";
import { keptKey } from "./header.ts";
import type { Quantizer } from "./quantize.ts";

/** How an image will be compressed. A row of its table is a descriptor; if quantized, two and ZSCALE and ZZERO. */
export interface TilePlan {
  codec: Compression;
  shape: number[];
  quantizer?: Quantizer;
  rowCount: number;
  rowBytes: number;
  descriptorBytes: number;
  container: FitsHeader;
}

const LONGEST_ROW = 2 ** 20;
/** ZNAXISn has room for two digits. */
const MOST_AXES = 99;

function refuse(cause: string): never {
  throw new NdError("invalid-argument", cause);
}

function quantizerOf(given: NonNullable<ImageWriteOptions["quantize"]>): Quantizer {
  const { level, step, dither = 1, seed = 1 } = typeof given === "object" ? given : { level: given };
  const amount = level ?? step;
  if ((level !== undefined && step !== undefined) || !Number.isFinite(amount) || (amount as number) <= 0) {
    refuse("quantize needs a level or a step, above 0");
  }
  if (![0, 1, 2].includes(dither)) refuse("dither is 0, 1 or 2");
  if (!Number.isInteger(seed) || seed < 1 || seed > 10000) refuse("the seed of the dither is from 1 to 10000");
  return { level: level ?? 0, step: step ?? 0, dither, seed };
}

function tileShapeOf(image: Shape, given: Shape | undefined): number[] {
  const shape = given ?? image.map((_, axis) => (axis === image.length - 1 ? LONGEST_ROW : 1));
  if (
    !Array.isArray(shape) ||
    shape.length !== image.length ||
    !shape.every((edge) => Number.isInteger(edge) && edge > 0)
  ) {
    refuse(`tileShape needs a whole number above 0 for each axis of [${image}]`);
  }
  return shape.map((edge, axis) => Math.min(edge, image[axis]));
}

/** Checks the options, and makes the cards of the table, all but its heap's size. `base` is what `header` came from. */
export function planTiles(
  header: FitsHeader,
  base: FitsHeader,
  image: Shape,
  { stored }: Scaling,
  options: ImageWriteOptions,
): TilePlan {
  const { compression, quantize } = options;
  if (compression !== "RICE_1" && compression !== "GZIP_1" && compression !== "GZIP_2") {
    refuse(`the compression is "RICE_1", "GZIP_1" or "GZIP_2", not ${quoted(compression)}`);
  }
  if (image.length > MOST_AXES) throw new NdError("unsupported", `a compressed image has at most ${MOST_AXES} axes`);
  const isFloat = stored.startsWith("float");
  const asked = quantize === undefined || quantize === null ? undefined : quantizerOf(quantize);
  const quantizer = isFloat ? asked : undefined;
  const bytes = quantizer ? 4 : dtypeInfo(stored).bytes;
  const codec = compression === "RICE_1" && isFloat && !quantizer ? "GZIP_2" : compression;
  const shape = tileShapeOf(image, options.tileShape);
  const rowCount = shapeSize(image.map((extent, axis) => Math.ceil(extent / shape[axis])));
  // The descriptors are chosen before the heap is known, by the most that it could take.
  const largestHeap = 1.05 * shapeSize(image) * dtypeInfo(stored).bytes + 64 * rowCount;
  const [pointer, descriptorBytes] = largestHeap < 2 ** 31 ? ["1PB", 8] : ["1QB", 16];
  const rowBytes = quantizer ? 2 * descriptorBytes + 16 : descriptorBytes;

  const columns = [["COMPRESSED_DATA", pointer]];
  if (quantizer) columns.push(["GZIP_COMPRESSED_DATA", pointer], ["ZSCALE", "1D"], ["ZZERO", "1D"]);
  const cards: NewCard[] = [
    ...columns.flatMap(([name, form], i): NewCard[] => [
      [`TTYPE${i + 1}`, name],
      [`TFORM${i + 1}`, form],
    ]),
    ["ZIMAGE", true],
    ["ZCMPTYPE", codec],
    ...shape.toReversed().map((edge, i): NewCard => [`ZTILE${i + 1}`, edge]),
  ];
  if (codec === "RICE_1")
    cards.push(["ZNAME1", "BLOCKSIZE"], ["ZVAL1", RICE_BLOCK], ["ZNAME2", "BYTEPIX"], ["ZVAL2", bytes]);
  if (isFloat) cards.push(["ZQUANTIZ", quantizer ? DITHER_METHODS[quantizer.dither] : "NONE"]);
  if (quantizer) cards.push(["ZDITHER0", quantizer.dither ? quantizer.seed : undefined], ["ZBLANK", NULL_CODE]);
  else if (isFloat) {
    // They mean nothing to lossless floats, but readers show them among the image's cards.
    for (const key of ["ZBLANK", "ZDITHER0"]) if (Number.isInteger(base.get(key))) cards.push([key, base.get(key)]);
  }
  const kept = header.entries().flatMap((entry) => {
    const key = keptKey(entry.card.key);
    return key ? renamed(entry, key) : [];
  });
  const first: NewCard[] = [...mandatoryCards("BINTABLE", 8, [rowCount, rowBytes]), ["TFIELDS", columns.length]];
  const container = new FitsHeader().load([...composeHeader([], first, cards), ...kept]);
  return { codec, shape, quantizer, rowCount, rowBytes, descriptorBytes, container };
}
