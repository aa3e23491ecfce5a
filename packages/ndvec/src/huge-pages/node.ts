// The first write to each 4 KiB page of a new array is a page fault, and in a virtual machine those faults can cost
// more than reading the data. Like NumPy, we ask Linux for transparent huge pages. Node has no call for that, so the
// optional dependency koffi makes it.
import * as modules from "node:module";

/** NumPy starts at the same size, which is the least that is sure to contain a whole huge page. */
const MIN_BYTES = 2 ** 22;
const HUGE_PAGE_BYTES = 2n ** 21n;
const MADV_HUGEPAGE = 14;

interface Koffi {
  address(array: ArrayBufferView): bigint;
  load(library: null): { func(prototype: string): (...args: (bigint | number)[]) => number };
}

type Advise = (array: ArrayBufferView) => void;

/** Undefined until the first large array, and null where the call cannot be made. */
let advise: Advise | null | undefined;

function isWanted(): boolean {
  // Deno would stop to ask for permissions, and koffi does not promise to work under Bun.
  const isNode = !process.versions.deno && !process.versions.bun;
  return isNode && process.platform === "linux" && process.env.NDVEC_HUGE_PAGES !== "0";
}

function loadAdvise(): Advise {
  // A bundler must not follow this into the native addon, and webpack follows any `createRequire` that it can see.
  const { createRequire: requireFrom } = { ...modules };
  const koffi: Koffi = requireFrom(import.meta.url)("koffi");
  const madvise = koffi.load(null).func("int madvise(uintptr_t address, size_t length, int advice)");
  return (array) => {
    const address = koffi.address(array);
    const start = ((address + HUGE_PAGE_BYTES - 1n) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    const end = ((address + BigInt(array.byteLength)) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    madvise(start, end - start, MADV_HUGEPAGE);
  };
}

/** Asks for huge pages for a large array that has not been touched yet. Where that cannot be done, it does nothing. */
export function adviseHugePages(array: ArrayBufferView): void {
  if (array.byteLength < MIN_BYTES) return;
  try {
    if (advise === undefined) advise = isWanted() ? loadAdvise() : null;
    advise?.(array);
  } catch {
    advise = null;
  }
}
