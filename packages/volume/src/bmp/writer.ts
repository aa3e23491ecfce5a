import { NdError, NdVec } from "ndvec";
import type { ByteSink, ByteSource } from "ndvec/io";
import { viewOf } from "ndvec/io";
import { readHead } from "../image/bytes.ts";
import { grayRamp } from "../image/coding.ts";
import type { FileSpec, FileWriter } from "../image/contract.ts";
import { FILE_HEADER, INFO_HEADER, rowBytes } from "./header.ts";

/** Creates an uncompressed bitmap, of 8 bits with a gray palette for one band, or of 24 bits for three. */
export function create(sink: ByteSink, { width, height, bands }: FileSpec): FileWriter {
  const palette = bands === 1 ? grayRamp(4).map((value, i) => (i % 4 === 3 ? 0 : value)) : new Uint8Array(0);
  const start = FILE_HEADER + INFO_HEADER + palette.length;
  const stride = rowBytes(width, 8 * bands);
  const size = start + height * stride;
  if (size >= 2 ** 32) throw new NdError("unsupported", `${sink.name}: a BMP file cannot have ${size} bytes`);
  return {
    async write(_, slice) {
      const data = new Uint8Array(size);
      const view = viewOf(data);
      data.set(new TextEncoder().encode("BM"));
      view.setUint32(2, size, true);
      view.setUint32(10, start, true);
      view.setUint32(14, INFO_HEADER, true);
      view.setInt32(18, width, true);
      view.setInt32(22, height, true);
      view.setUint16(26, 1, true);
      view.setUint16(28, 8 * bands, true);
      view.setUint32(34, size - start, true);
      data.set(palette, FILE_HEADER + INFO_HEADER);
      // Rows go from the bottom up, and bands from blue to red.
      const stored = new NdVec({ dtype: "uint8", data, shape: slice.shape, stride: [stride, bands, 1], offset: start });
      stored.slice([null, null, -1], null, [null, null, -1]).assign(slice);
      await sink.write(0, data);
    },
  };
}

/** A BMP that we wrote has the plain header, no compression, no resolution and no count of colours. */
export async function wasWrittenByUs(source: ByteSource): Promise<boolean> {
  return /^BM.{12}\(\0{3}.{12}\0{4}.{4}\0{16}$/s.test(await readHead(source, FILE_HEADER + INFO_HEADER));
}
