// Which images of a new file are tile-compressed, and how.
import { type ArrayItem, chunksFor, type Item, OptionError, type WriterOptions } from "ndvec/format";
import type { Compression, ImageWriteOptions, Quantization } from "../options.ts";
import type { HduFacts } from "./layout.ts";

const COMPRESSIONS = new Map<string, Compression | "none">([
  ["none", "none"],
  ["rice", "RICE_1"],
  ["rice_1", "RICE_1"],
  ["gzip", "GZIP_2"],
  ["gzip_1", "GZIP_1"],
  ["gzip_2", "GZIP_2"],
]);

const DITHER_SEEDS = 10000;

export interface CompressionPlan {
  /** Whether an HDU keeps its present compression, or lack of it, so that its bytes can be copied. */
  keepsCompression(item: Item): boolean;
  /** How to write an image that had these tiles. */
  tilesFor(item: ArrayItem, old: HduFacts["tiles"], onLoss: (what: string) => void): ImageWriteOptions;
}

/** fpack's `-q`: a level, or if negative a step, and 0 for none. */
function quantizationOf(amount: number | undefined): Quantization | undefined {
  if (!amount) return undefined;
  // As in fpack, each image has a dither of its own, so that the errors of many average out.
  const seed = 1 + Math.floor(Math.random() * DITHER_SEEDS);
  return amount > 0 ? { level: amount, seed } : { step: -amount, seed };
}

/** Follows the options, and without them the names: a `.fz` target is packed, and a `.fz` source is unpacked. */
export function planCompression(target: string, options: WriterOptions): CompressionPlan {
  const { chunks, quantize, source, isWholeFile } = options;
  const compression = options.compression ?? (quantize === undefined ? undefined : "rice");
  if (compression !== undefined && !COMPRESSIONS.has(compression)) {
    const known = [...COMPRESSIONS.keys()].join(", ");
    throw new OptionError(`the compression option for FITS is one of ${known}, not ${compression}`);
  }
  if (compression === "none" && chunks) throw new OptionError("FITS has chunks only with a compression");
  if (compression === "none" && quantize) throw new OptionError("the quantize option needs a compression");
  const packsAll = /\.fz$/i.test(target);
  // One HDU that is taken out of its file is wanted as a plain image.
  const unpacks = /\.fz$/i.test(source?.name ?? "") || (source?.format === "fits" && !isWholeFile);
  const keepsTiles = packsAll || !unpacks;
  return {
    keepsCompression(item) {
      if (item.kind !== "array") return !item.compression || (keepsTiles && compression !== "none");
      if (compression === "none") return !item.compression;
      if (compression || chunksFor(item.shape, chunks) || (chunks && !item.compression)) return false;
      return item.compression ? keepsTiles : !packsAll;
    },
    tilesFor(item, tiles, onLoss) {
      const old = keepsTiles ? tiles : undefined;
      const asked = compression ?? old?.compression.toLowerCase() ?? (chunks || packsAll ? "rice" : "none");
      if (!COMPRESSIONS.has(asked)) onLoss(`${old?.compression} cannot be written; lossless RICE_1 takes its place`);
      const chosen = COMPRESSIONS.get(asked) ?? "RICE_1";
      if (chosen === "none") return {};
      const tileShape = chunksFor(item.shape, chunks) ?? chunksFor(item.shape, old?.shape);
      return { compression: chosen, tileShape, quantize: quantizationOf(quantize) };
    },
  };
}
