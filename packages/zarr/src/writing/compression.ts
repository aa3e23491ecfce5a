// The ways in which chunks are compressed when we write them. Adding one adds a row.
import { OptionError } from "ndvec/format";
import { deflate } from "ndvec/io";
import type { JsonObject } from "../json.ts";
import { encodeBlosc } from "./blosc.ts";

/** `width` is the size of an element. */
export interface Compression {
  /** The codec as each version of Zarr states it. */
  version2: JsonObject;
  version3(width: number): JsonObject;
  encode(bytes: Uint8Array, width: number): Promise<Uint8Array>;
}

/** Higher levels take several times as long, and gain little on measured data. */
const USUAL_LEVEL = 1;

export const DEFAULT_COMPRESSION = "gzip";

function gzip(level: number): Compression {
  return {
    version2: { id: "gzip", level: BigInt(level) },
    version3: () => ({ name: "gzip", configuration: { level: BigInt(level) } }),
    encode: (bytes) => deflate(bytes, { format: "gzip", level }),
  };
}

function blosc(level: number): Compression {
  const shared = { cname: "zlib", clevel: BigInt(level), blocksize: 0n };
  return {
    version2: { id: "blosc", ...shared, shuffle: 1n },
    version3: (width) => ({ name: "blosc", configuration: { ...shared, shuffle: "shuffle", typesize: BigInt(width) } }),
    encode: (bytes, width) => encodeBlosc(bytes, width, level),
  };
}

const COMPRESSIONS = new Map(Object.entries({ gzip, blosc }));

/** The compression for a name with an optional level, such as `gzip:6`. A level alone is one of gzip. */
export function compressionFor(choice: string): Compression | undefined {
  if (choice === "none" || choice === "0") return undefined;
  const [, name = "", level = USUAL_LEVEL] = /^([a-z]+)(?::(\d))?$/.exec(choice.replace(/^\d$/, "gzip:$&")) ?? [];
  const make = COMPRESSIONS.get(name === "deflate" ? "gzip" : name);
  if (make) return make(Number(level));
  const names = [...COMPRESSIONS.keys()].join(" or ");
  throw new OptionError(`the compression option for Zarr is none, ${names}, with a level as in gzip:6, not ${choice}`);
}
