import { dtypeInfo, NdError, type Shape, shapeSize, showShape } from "ndvec";
import { RICE_BLOCK } from "../codecs/rice.ts";
import { composeHeader, mandatoryCards, type NewCard, renameCard } from "../header/compose.ts";
import { FitsHeader } from "../header/header.ts";
import type { Compression, ImageWriteOptions } from "../options.ts";
import { quoted } from "../text.ts";
import type { Scaling } from "../values/scaling.ts";
import { DITHER_METHODS, NULL_CODE } from "./dither.ts";
import { containerKey } from "./header.ts";
import type { Quantizer } from "./quantize.ts";

/**
 * How an image will be compressed. Each row of its table holds the descriptor of one tile. For quantized floats it also
 * holds a descriptor for the gzip fallback, and ZSCALE and ZZERO.
 */
export interface TilePlan {
  codec: Compression;
  shape: number[];
  quantizer?: Quantizer;
  rowCount: number;
  rowBytes: number;
  descriptorBytes: number;
  container: FitsHeader;
}

/** By default a tile is one row of the image, or this many pixels of a longer row. */
const MAX_ROW_TILE = 2 ** 20;
/** The keyword ZNAXISn has room for only two digits. */
const MAX_AXES = 99;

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
  const shape = given ?? image.map((_, axis) => (axis === image.length - 1 ? MAX_ROW_TILE : 1));
  if (
    !Array.isArray(shape) ||
    shape.length !== image.length ||
    !shape.every((edge) => Number.isInteger(edge) && edge > 0)
  ) {
    refuse(`tileShape needs a whole number above 0 for each axis of ${showShape(image)}`);
  }
  return shape.map((edge, axis) => Math.min(edge, image[axis]));
}

/**
 * Checks the options, and builds the container's header, except for the size of its heap. `header` is the image's new
 * header, and `base` is the header that it was made from.
 */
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
  if (image.length > MAX_AXES) throw new NdError("unsupported", `a compressed image has at most ${MAX_AXES} axes`);
  const isFloat = stored.startsWith("float");
  const requested = quantize === undefined || quantize === null ? undefined : quantizerOf(quantize);
  const quantizer = isFloat ? requested : undefined;
  const bytes = quantizer ? 4 : dtypeInfo(stored).bytes;
  const codec = compression === "RICE_1" && isFloat && !quantizer ? "GZIP_2" : compression;
  const shape = tileShapeOf(image, options.tileShape);
  const rowCount = shapeSize(image.map((extent, axis) => Math.ceil(extent / shape[axis])));
  // The size of the heap is not known yet, so the descriptor type is chosen from an upper bound on it.
  const maxHeapBytes = 1.05 * shapeSize(image) * dtypeInfo(stored).bytes + 64 * rowCount;
  const descriptorBytes = maxHeapBytes < 2 ** 31 ? 8 : 16;
  const descriptorForm = descriptorBytes === 8 ? "1PB" : "1QB";
  const rowBytes = quantizer ? 2 * descriptorBytes + 16 : descriptorBytes;

  const columns = [["COMPRESSED_DATA", descriptorForm]];
  if (quantizer) columns.push(["GZIP_COMPRESSED_DATA", descriptorForm], ["ZSCALE", "1D"], ["ZZERO", "1D"]);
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
    // These keywords have no effect on lossless floats. They are kept because readers show them in the image's header.
    for (const key of ["ZBLANK", "ZDITHER0"]) if (Number.isInteger(base.get(key))) cards.push([key, base.get(key)]);
  }
  const imageCards = header.entries().flatMap((entry) => {
    const key = containerKey(entry.card.key);
    return key ? renameCard(entry, key) : [];
  });
  const mandatory: NewCard[] = [...mandatoryCards("BINTABLE", 8, [rowCount, rowBytes]), ["TFIELDS", columns.length]];
  const container = new FitsHeader().load([...composeHeader([], mandatory, cards), ...imageCards]);
  return { codec, shape, quantizer, rowCount, rowBytes, descriptorBytes, container };
}
