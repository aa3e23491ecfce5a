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
