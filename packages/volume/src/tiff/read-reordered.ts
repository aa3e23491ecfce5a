// Reads slices of an array that tifffile split into pages along axes other than y and x.
import { NdVec, zeros } from "ndvec";
import { offsetOf, type StoredAxis } from "../descriptions/shaped.ts";
import type { SliceRequest } from "../image/contract.ts";
import type { Page } from "./page.ts";

/**
 * Fills a request from the pages that hold its elements. `readPage` must read one whole page into the request it is
 * given.
 */
export async function readReordered(
  axes: readonly StoredAxis[],
  { width, height, bands, dtype, segmentBands }: Page,
  request: SliceRequest,
  readPage: (index: number, request: SliceRequest) => Promise<unknown>,
): Promise<void> {
  const { offset, into } = request;
  const isPlanar = segmentBands < bands;
  const buffer = zeros(isPlanar ? [bands, height, width] : [height, width, bands], dtype);
  const wholePage = { ...request, offset: [0, 0, 0], into: isPlanar ? buffer.transpose([1, 2, 0]) : buffer };
  const stride = (["y", "x"] as const).map((name) => offsetOf(axes, name, 1));
  // An axis either lies within each page, or has a page for each of its indices.
  const piece = stride.map((step, axis) => (step < buffer.size ? into.shape[axis] : 1));
  const first = offsetOf(axes, "t", request.time) + offsetOf(axes, "z", request.z);
  let loadedPage = -1;
  for (let y = 0; y < into.shape[0]; y += piece[0]) {
    for (let x = 0; x < into.shape[1]; x += piece[1]) {
      for (let c = 0; c < into.shape[2]; c++) {
        const at =
          first + (offset[0] + y) * stride[0] + (offset[1] + x) * stride[1] + offsetOf(axes, "c", offset[2] + c);
        const index = Math.floor(at / buffer.size);
        if (index !== loadedPage) await readPage(index, wholePage);
        loadedPage = index;
        const part = new NdVec({
          dtype,
          data: buffer.data,
          shape: [...piece, 1],
          stride: [...stride, 1],
          offset: at % buffer.size,
        });
        into.block([y, x, c], part.shape).assign(part);
      }
    }
  }
}
