// h5wasm is one script that holds its WebAssembly as a string of 4 MB. Importing it decodes, scans and copies that string
// several times, which is half of its start. So the two are taken apart, and each goes straight to its own compiler.
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { startKernel } from "ndvec/io";
import type { H5Module } from "../engine/module.ts";
import { BINARY } from "./unquote-binary.ts";

/** It makes a new instance on each call. */
type Factory = (options: object) => Promise<H5Module>;

interface Kernel {
  memory: WebAssembly.Memory;
  unquote(start: number, end: number, out: number): number;
}

/** The package's `exports` leave it out, so it is found by its path. */
const SCRIPT = "h5wasm/dist/esm/hdf5_util.js";
const [BEFORE, AFTER, ENDING] = ["return binaryDecode('", "')}function getBinarySync", "export default Module;\n"];
/** The kernel moves this much at a time. */
const MARGIN = 16;

/** The script's path, unless this package has been bundled and h5wasm is not beside it. */
export function findScript(): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths("h5wasm") ?? [];
  return folders.map((folder) => join(folder, SCRIPT)).find((path) => fs.existsSync(path));
}

function readInto(memory: WebAssembly.Memory, path: string): Buffer {
  const fd = fs.openSync(path, "r");
  try {
    const { size } = fs.fstatSync(fd);
    memory.grow(Math.ceil((size + MARGIN) / 2 ** 16));
    return Buffer.from(memory.buffer, 0, fs.readSync(fd, Buffer.from(memory.buffer), 0, size, 0));
  } finally {
    fs.closeSync(fd);
  }
}

/** The script without its string and its export, and the WebAssembly. Undefined if it is not laid out as expected. */
export function splitScript(path: string): { code: string; binary: Uint8Array } | undefined {
  const kernel = startKernel<Kernel>(BINARY);
  if (!kernel) return undefined;
  const script = readInto(kernel.memory, path);
  const [start, end] = [script.indexOf(BEFORE) + BEFORE.length, script.lastIndexOf(AFTER)];
  if (start < BEFORE.length || end < start) return undefined;
  const code = script.toString("utf8", 0, start) + script.toString("utf8", end);
  const length = code.endsWith(ENDING) ? kernel.unquote(start, end, 0) : 0;
  return length > 0 ? { code: code.slice(0, -ENDING.length), binary: script.subarray(0, length) } : undefined;
}

export async function loadFactory(path: string): Promise<Factory> {
  const [url, parts] = [pathToFileURL(path).href, splitScript(path)];
  if (!parts) return (await import(url)).default;
  const compiling = WebAssembly.compile(parts.binary as BufferSource);
  const code = parts.code.replace("import.meta.url", () => JSON.stringify(url));
  const [module, factory] = await Promise.all([
    compiling,
    (async (): Promise<Factory> => runInThisContext(`"use strict";(${code})`, { filename: path }))(),
  ]);
  const instantiateWasm = (imports: WebAssembly.Imports, take: (...made: object[]) => void): void =>
    take(new WebAssembly.Instance(module, imports), module);
  return (options) => factory({ ...options, instantiateWasm });
}
