// The filters that @x/codecs decodes, and what their parameters mean.
import type { CodecSettings } from "@x/codecs";
import { FILTER } from "../structures/filter-pipeline.ts";
import { unsupported } from "../structures/image.ts";

export interface Plugin {
  name: string;
  /** The row in the table of codecs; by default `name`. */
  codec?: string;
  /** Whether the table has no such row unless the user adds one. The filter is then here to be named in a refusal. */
  needsCodec?: boolean;
  /** By default the codec is given the parameters as `values`. */
  settings?(values: number[]): CodecSettings;
}

const BITSHUFFLE_COMPRESSORS = [undefined, undefined, "lz4", "zstd"] as const;

function bitshuffleSettings([, , elementBytes, blockElements, compression = 0]: number[]): CodecSettings {
  const compressor = BITSHUFFLE_COMPRESSORS[compression];
  if (compression !== 0 && !compressor) throw unsupported(`bitshuffle with the compression ${compression}`);
  return { elementBytes, blockElements, compressor };
}

function vbzSettings([version, elementBytes, delta, level = 1]: number[]): CodecSettings {
  return { version, elementBytes, delta: Boolean(delta), compressor: level === 0 ? undefined : "zstd" };
}

/** By their registered numbers. */
export const PLUGINS: Record<number, Plugin | undefined> = {
  [FILTER.szip]: { name: "szip" },
  [FILTER.nbit]: { name: "nbit" },
  [FILTER.scaleoffset]: { name: "scaleoffset" },
  305: { name: "lzo", needsCodec: true },
  307: { name: "bzip2" },
  32000: { name: "lzf" },
  32001: { name: "blosc" },
  32004: { name: "lz4", codec: "lz4-hdf5" },
  32008: { name: "bitshuffle", settings: bitshuffleSettings },
  32013: { name: "zfp", needsCodec: true },
  32015: { name: "zstd" },
  32020: { name: "vbz", settings: vbzSettings },
  32026: { name: "blosc2", needsCodec: true },
};
