// Which images of a new file are tile-compressed, and how.
import { type ArrayItem, chunksFor, type Item, OptionError, type WriterOptions } from "ndvec/format";
import type { Compression, ImageWriteOptions } from "../options.ts";
import type { HduFacts } from "./layout.ts";

const COMPRESSIONS = new Map<string, Compression | "none">([
  ["none", "none"],
  ["rice", "RICE_1"],
  ["rice_1", "RICE_1"],
  ["gzip", "GZIP_2"],
  ["gzip_1", "GZIP_1"],
  ["gzip_2", "GZIP_2"],
]);

export interface Packing {
  /** Whether an HDU stays as compressed, or as plain, as it is. */
  leavesAsItIs(item: Item): boolean;
  /** How to write an image that had these tiles. */
  tilesFor(item: ArrayItem, old: HduFacts["tiles"], onLoss: (what: string) => void): ImageWriteOptions;
}

/** Follows the options, and without them the names: a `.fz` target is packed, and a `.fz` source is unpacked. */
export function packingOf(target: string, { compression, chunks, source, isWholeFile }: WriterOptions): Packing {
  if (compression !== undefined && !COMPRESSIONS.has(compression)) {
    const known = [...COMPRESSIONS.keys()].join(", ");
    throw new OptionError(`the compression option for FITS is one of ${known}, not ${compression}`);
  }
  if (compression === "none" && chunks) throw new OptionError("FITS has chunks only with a compression");
  const packsAll = /\.fz$/i.test(target);
  // One HDU that is taken out of its file is wanted as a plain image.
  const unpacks = /\.fz$/i.test(source?.name ?? "") || (source?.format === "fits" && !isWholeFile);
  const keepsTiles = packsAll || !unpacks;
  return {
    leavesAsItIs(item) {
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
      return { compression: chosen, tileShape: chunksFor(item.shape, chunks) ?? chunksFor(item.shape, old?.shape) };
    },
  };
}
