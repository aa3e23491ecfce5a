import { HOST_IS_LITTLE_ENDIAN, startKernel } from "ndvec/io";
import { BINARY } from "./gather-binary.ts";

/** Buffers for whole rows, one for each of the reads that run at once. */
export interface RowBuffers {
  lane(index: number): Uint8Array;
  /**
   * The numbers of `width` bytes at `offset` in each row of a lane, packed and in this machine's order. They are valid
   * until the next call. Absent where the kernel is not used.
   */
  gather?(lane: number, offset: number, width: number, count: number): Uint8Array;
  /** Ends their use, once no read into them is in flight. */
  release(): void;
}

interface Kernel {
  memory: WebAssembly.Memory;
  gather(first: number, step: number, count: number, width: number, out: number): void;
}

const PAGE_BYTES = 2 ** 16;
/** The kernel may overwrite this many bytes after the cells. */
const MARGIN = 16;
/** A memory never shrinks, so a larger one serves one read only. */
const LARGEST_KEPT = 2 ** 22;
/** For fewer rows than this, starting the kernel costs more than it saves. */
const FEWEST_ROWS = 1024;

/** Each read has a kernel to itself, since it waits for its rows in the kernel's memory. */
let spare: Kernel | null = null;

function borrowKernel(bytes: number): Kernel | null {
  const kernel = spare ?? startKernel<Kernel>(BINARY);
  spare = null;
  try {
    const missing = bytes - (kernel?.memory.buffer.byteLength ?? bytes);
    if (missing > 0) kernel?.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return kernel;
  } catch {
    return null;
  }
}

/** Buffers for `lanes` pieces of `pieceRows`, out of `rowCount` rows in all. */
export function rowBuffers(rowBytes: number, pieceRows: number, rowCount: number, lanes: number): RowBuffers {
  const pieceBytes = pieceRows * rowBytes;
  // Lanes start on a cache line, and the gathered cells follow the last.
  const pitch = Math.ceil(pieceBytes / 64) * 64;
  const out = lanes * pitch;
  const kernel = HOST_IS_LITTLE_ENDIAN && rowCount >= FEWEST_ROWS && borrowKernel(out + 8 * pieceRows + MARGIN);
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
      if (buffer.byteLength <= LARGEST_KEPT) spare = kernel;
    },
  };
}
