// Two hints that NumPy gives Linux, and that Node has no call for. The optional dependency koffi makes the calls.
import * as modules from "node:module";

/** NumPy starts at the same size, which is the least that is sure to contain a whole huge page. */
const MIN_ARRAY_BYTES = 2 ** 22;
const MIN_WRITE_BYTES = 2 ** 23;
const HUGE_PAGE_BYTES = 2n ** 21n;
const MADV_HUGEPAGE = 14;
const FALLOC_FL_KEEP_SIZE = 1;

type SystemCall = (...args: (bigint | number)[]) => number;

interface Koffi {
  address(array: ArrayBufferView): bigint;
  load(library: null): { func(prototype: string): SystemCall };
}

interface Calls {
  addressOf: Koffi["address"];
  madvise: SystemCall;
  fallocate?: SystemCall;
}

/** Undefined until the first large array, and null where the calls cannot be made. */
let calls: Calls | null | undefined;

function isWanted(): boolean {
  // Deno would stop to ask for permissions, and koffi does not promise to work under Bun.
  const isNode = !process.versions.deno && !process.versions.bun;
  return isNode && process.platform === "linux" && process.env.NDVEC_HUGE_PAGES !== "0";
}

function loadCalls(): Calls {
  // A bundler must not follow this into the native addon, and webpack follows any `createRequire` that it can see.
  const { createRequire: requireFrom } = { ...modules };
  const koffi: Koffi = requireFrom(import.meta.url)("koffi");
  const libc = koffi.load(null);
  // On 32-bit systems, the width of a file position depends on the C library.
  const hasWidePositions = process.arch.endsWith("64");
  return {
    addressOf: koffi.address,
    madvise: libc.func("int madvise(uintptr_t address, size_t length, int advice)"),
    fallocate: hasWidePositions ? libc.func("int fallocate(int fd, int mode, int64_t at, int64_t length)") : undefined,
  };
}

/**
 * Asks for huge pages for a large array that has not been touched yet. Otherwise the first write to each 4 KiB is a page
 * fault, and in a virtual machine those can cost more than reading the data. Where it cannot ask, it does nothing.
 */
export function adviseHugePages(array: ArrayBufferView): void {
  if (array.byteLength < MIN_ARRAY_BYTES) return;
  try {
    if (calls === undefined) calls = isWanted() ? loadCalls() : null;
    if (!calls) return;
    const address = calls.addressOf(array);
    const start = ((address + HUGE_PAGE_BYTES - 1n) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    const end = ((address + BigInt(array.byteLength)) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    calls.madvise(start, end - start, MADV_HUGEPAGE);
  } catch {
    calls = null;
  }
}

/**
 * Reserves the room for a long write, which the file system would otherwise find page by page. The file's size stays as
 * it is, and a failure is left for the write to report. This gains too little to load koffi for.
 */
export function reserveOnDisk(fd: number, position: number, length: number): void {
  if (length >= MIN_WRITE_BYTES) calls?.fallocate?.(fd, FALLOC_FL_KEEP_SIZE, position, length);
}
