import { type ByteSink, type ByteSource, checkRange, type RawLayout, readRaw, writeRaw } from "ndvec/io";
import type { FileSpec, FileWriter, ImageFile, OpenContext, SliceType } from "../image/contract.ts";
import { sliceBytes } from "../image/samples.ts";
import type { RawInfo } from "./info-file.ts";

function sliceLayout(type: SliceType, z: number, littleEndian: boolean): RawLayout {
  return {
    position: z * sliceBytes(type),
    shape: [type.height, type.width, type.bands],
    dtype: type.dtype,
    littleEndian,
  };
}

export function openRaw(source: ByteSource, info: RawInfo, { warn }: OpenContext): ImageFile {
  const needed = info.depth * sliceBytes(info);
  checkRange(source, 0, needed);
  if (source.size > needed) warn(`it has ${source.size} bytes, and its info file describes only the first ${needed}`);
  return {
    ...info,
    times: 1,
    pages: 1,
    compression: "none",
    async read(from, request) {
      await readRaw(from, sliceLayout(info, request.z, info.littleEndian), { ...request, shape: request.into.shape });
      return {};
    },
  };
}

export function createRaw(sink: ByteSink, spec: FileSpec): FileWriter {
  return { write: (z, slice) => writeRaw(sink, sliceLayout(spec, z, true), [0, 0, 0], slice) };
}
