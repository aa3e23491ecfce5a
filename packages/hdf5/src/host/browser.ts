import type { H5Module } from "../h5wasm/module.ts";
import { unsupported } from "../structures/image.ts";
import type { Host } from "./contract.ts";

function noFiles(): never {
  throw unsupported("opening another file in a browser");
}

export const host: Host = {
  // A bundler reaches only the package's entry, whose one instance the application may use too.
  async loadModule() {
    const { ready } = await import("h5wasm");
    return { module: (await ready) as unknown as H5Module, isPrivate: false };
  },
  findNamed: noFiles,
  openFile: noFiles,
  lockOn: () => undefined,
  atExit: () => () => {},
};
