import { zeros } from "ndvec";
import { bytesOf, convertByteOrder, inflateSync, type Task } from "ndvec/io";
import { checkDecoded } from "../image/faults.ts";
import { unpackRows, vecOver } from "../image/samples.ts";
import { gatherImageData } from "./chunks.ts";
import { unfilter } from "./filters.ts";
import { filteredBytes, type Pass, type PngHeader, passesOf } from "./header.ts";

export interface DecodeJob {
  header: PngHeader;
  /** The file from its first IDAT chunk on. Decoding overwrites these bytes. */
  chunks: Uint8Array;
}

function decodePass(data: Uint8Array, { bits, bands }: PngHeader, { width, height, rowBytes }: Pass): Uint8Array {
  const rows = unfilter(data, height, rowBytes, Math.ceil((bits * bands) / 8));
  if (bits < 8) return unpackRows(rows, rowBytes, bits, new Uint8Array(width * height), width);
  convertByteOrder(rows, bits / 8, false);
  return rows;
}

/** Decodes a whole image to samples in native byte order. */
function decode({ header, chunks }: DecodeJob): Uint8Array {
  const size = filteredBytes(header);
  const data = inflateSync(gatherImageData(chunks), { maxBytes: size, where: "IDAT" });
  checkDecoded(data.length, size);
  const passes = passesOf(header);
  if (!header.interlaced) return decodePass(data, header, passes[0]);
  const { width, height, bands, dtype } = header;
  const image = zeros([height, width, bands], dtype);
  let at = 0;
  for (const pass of passes) {
    const end = at + pass.height * (pass.rowBytes + 1);
    const part = vecOver(decodePass(data.slice(at, end), header, pass), [pass.height, pass.width, bands], dtype);
    image.slice([pass.y, null, pass.dy], [pass.x, null, pass.dx]).assign(part);
    at = end;
  }
  return bytesOf(image.data);
}

export const decodeTask: Task<DecodeJob, Uint8Array> = {
  base: import.meta.url,
  module: "./decode-png-task.js",
  name: "decodeTask",
  run: decode,
};
