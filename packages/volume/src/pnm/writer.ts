import { dtypeInfo } from "ndvec";
import { type ByteSink, type ByteSource, writeRaw } from "ndvec/io";
import { readHead } from "../image/bytes.ts";
import type { FileSpec, FileWriter, SliceType } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";

function headerText({ width, height, bands, dtype }: SliceType): string {
  return `P${bands === 1 ? 5 : 6}\n${width} ${height}\n${dtypeInfo(dtype).max}\n`;
}

export async function wasWrittenByUs(source: ByteSource, image: SliceType): Promise<boolean> {
  const header = headerText(image);
  return (await readHead(source, header.length)) === header && source.size === header.length + sliceBytes(image);
}

/** Creates a binary PGM for one band, or a PPM for three. */
export function create(sink: ByteSink, spec: FileSpec): FileWriter {
  const { dtype } = spec;
  const header = new TextEncoder().encode(headerText(spec));
  return {
    async write(_, slice) {
      await sink.write(0, header);
      const layout = { position: header.length, shape: slice.shape, dtype, littleEndian: false };
      await writeRaw(sink, layout, [0, 0, 0], slice);
    },
  };
}
