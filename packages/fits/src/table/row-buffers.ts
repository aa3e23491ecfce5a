import { HOST_IS_LITTLE_ENDIAN, startKernel } from "ndvec/io";
import { BINARY } from "./gather-binary.ts";

/** Buffers for whole rows, one for each of the reads that run at once. */
interface RowBuffers {
  lane(index: number): Uint8Array;
  /**
   * Packs the numbers of `width` bytes at `offset` in each row of a lane, in this machine's byte order. The result is
   * valid until the next call. This method is absent if the WebAssembly kernel is not used.
   */
  gather?(lane: number, offset: number, width: number, count: number): Uint8Array;
  /** Frees the buffers. No read into them may still be running. */
  release(): void;
}

interface Kernel {
  memory: WebAssembly.Memory;
  gather(first: number, step: number, count: number, width: number, out: number): void;
}

const PAGE_BYTES = 2 ** 16;
/** The kernel may overwrite this many bytes after the cells. */
const MARGIN = 16;
/** WebAssembly memory never shrinks, so a kernel with more than this is not kept for the next read. */
const MAX_KEPT_BYTES = 2 ** 22;
/** For fewer rows than this, starting the kernel costs more than it saves. */
const MIN_KERNEL_ROWS = 1024;

/** A kernel that no read is using. Reads cannot share one, since their rows arrive asynchronously in its memory. */
let idleKernel: Kernel | null = null;

function borrowKernel(bytes: number): Kernel | null {
  const kernel = idleKernel ?? startKernel<Kernel>(BINARY);
  idleKernel = null;
  try {
    const missing = bytes - (kernel?.memory.buffer.byteLength ?? bytes);
    if (missing > 0) kernel?.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return kernel;
  } catch {
    return null;
  }
}

/** Allocates a buffer of `pieceRows` rows for each lane. `rowCount` is the number of rows in the whole read. */
export function rowBuffers(rowBytes: number, pieceRows: number, rowCount: number, lanes: number): RowBuffers {
  const pieceBytes = pieceRows * rowBytes;
  // Lanes start on a cache line, and the gathered cells follow the last.
  const pitch = Math.ceil(pieceBytes / 64) * 64;
  const out = lanes * pitch;
  const kernel = HOST_IS_LITTLE_ENDIAN && rowCount >= MIN_KERNEL_ROWS && borrowKernel(out + 8 * pieceRows + MARGIN);
  if (!kernel) {
    const made: Uint8Array[] = [];
    return { lane: (index) => (made[index] ??= new Uint8Array(pieceBytes)), release() {} };
  }
  const { buffer } = kernel.memory;
  return {
    lane: (index) => new Uint8Array(buffer, index * pitch, pieceBytes),
    gather(lane, offset, width, count) {
      kernel.gather(lane * pitch + offset, rowBytes, count, width, out);
      return new Uint8Array(buffer, out, count * width);
    },
    release() {
      if (buffer.byteLength <= MAX_KEPT_BYTES) idleKernel = kernel;
    },
  };
}
