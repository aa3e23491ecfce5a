import { NdError } from "./error.ts";

const PAGE_BYTES = 2 ** 16;
/** A memory never shrinks, so a larger one than this serves one call only. */
const MAX_KEPT_BYTES = 2 ** 25;
/** Addresses have 32 bits, and a kernel may count some way past the end of its output. */
const MAX_BYTES = 2 ** 32 - 2 ** 26;

const modules = new Map<string, WebAssembly.Module | null>();

/**
 * The exports of a new instance of a small WebAssembly module, which is given in base64 and compiled once. Null where
 * it cannot run: under a strict content security policy, without SIMD, or without the address space for its memory.
 */
export function startKernel<Exports>(base64: string): Exports | null {
  try {
    if (!modules.has(base64)) {
      modules.set(base64, null);
      modules.set(base64, new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))));
    }
    const module = modules.get(base64);
    return module ? (new WebAssembly.Instance(module).exports as Exports) : null;
  } catch {
    return null;
  }
}

/** A module's functions, with the memory that they work in. It holds whatever the last call left. */
export interface KernelWorkspace<Exports> {
  kernels: Exports;
  memory: Uint8Array;
}

/**
 * For a module that works in its own memory: a function that gives an instance with at least so many bytes, to be used
 * before anything is awaited. `what` names the work in messages.
 */
export function kernelWorkspace<Exports>(base64: string, what: string): (bytes: number) => KernelWorkspace<Exports> {
  let kept: KernelWorkspace<Exports> | undefined;
  return (bytes) => {
    if (kept && kept.memory.length >= bytes) return kept;
    if (bytes > MAX_BYTES) throw new NdError("limit", `${what} cannot work on ${bytes} bytes at once`);
    const kernels = startKernel<Exports & { memory: WebAssembly.Memory }>(base64);
    if (!kernels) throw new NdError("unsupported", `${what} needs WebAssembly with SIMD, which cannot run here`);
    try {
      kernels.memory.grow(Math.ceil((bytes < MAX_KEPT_BYTES / 2 ? 2 * bytes : bytes) / PAGE_BYTES));
      const made = { kernels, memory: new Uint8Array(kernels.memory.buffer) };
      if (bytes <= MAX_KEPT_BYTES) kept = made;
      return made;
    } catch (cause) {
      throw new NdError("limit", `cannot allocate ${bytes} bytes for ${what}`, { cause });
    }
  };
}
