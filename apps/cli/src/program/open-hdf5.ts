import { setFlagsFromString } from "node:v8";
import { Hdf5File } from "@x/hdf5";

/**
 * Node 20 optimizes whatever WebAssembly has run for a moment. For h5wasm that is a third of a second of another core,
 * on code that is done by then, and the process cannot end before it. A library must not change that, but a command may.
 */
let mustRaiseBudget = process.versions.v8.startsWith("11.");

export const openHdf5File: typeof Hdf5File.open = (source, options) => {
  if (mustRaiseBudget) setFlagsFromString("--wasm-tiering-budget=50000000");
  mustRaiseBudget = false;
  return Hdf5File.open(source, options);
};
