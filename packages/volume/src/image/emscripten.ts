// Starts the image libraries that come as Emscripten modules, with the WebAssembly that the build copied into a module.
import { NdError } from "ndvec";

/** Loads a library's script, and the module with its binary. */
export type Load<M> = () => Promise<[{ default: (options: object) => Promise<M> }, { BINARY: string }]>;

/**
 * Runs `work` on a library. `result` is missing if it threw. `messages` has what the library printed, followed by the
 * error.
 */
export type Run<M> = <T>(work: (module: M) => T) => Promise<{ result?: T; messages: string[] }>;

function bytesOfBase64(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/**
 * Returns a function that runs work on an instance, which is created on first use. An instance that has thrown may have
 * leaked memory, so it is dropped.
 */
export function emscriptenLibrary<M>(codec: string, load: Load<M>): Run<M> {
  let instance: Promise<M> | undefined;
  let messages: string[] = [];
  const print = (text: string): void => void messages.push(text);
  const start = async (): Promise<M> => {
    try {
      const [{ default: create }, { BINARY }] = await load();
      const wasmBinary = bytesOfBase64(BINARY);
      // `locateFile` keeps the script from building a URL from its own location, which is unknown in a bundle.
      return await create({ noInitialRun: true, print, printErr: print, wasmBinary, locateFile: String });
    } catch (cause) {
      instance = undefined;
      throw new NdError("io", `the ${codec} codec could not be loaded (${String(cause)})`, { cause });
    }
  };
  return async (work) => {
    instance ??= start();
    const module = await instance;
    messages = [];
    try {
      return { result: work(module), messages };
    } catch (cause) {
      instance = undefined;
      return { messages: [...messages, String((cause as Error)?.message)] };
    }
  };
}

/** Returns the first `bands` of each RGBA pixel. These libraries decode only to RGBA. */
export function firstBands(rgba: ArrayLike<number>, bands: number): Uint8Array {
  const out = new Uint8Array((rgba.length / 4) * bands);
  for (let i = 0; i < rgba.length / 4; i++) {
    for (let band = 0; band < bands; band++) out[i * bands + band] = rgba[4 * i + band];
  }
  return out;
}
