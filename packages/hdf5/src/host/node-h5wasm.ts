// h5wasm is one script that holds its WebAssembly as a string of 4 MB. Importing it decodes, scans and copies that string
// several times, which is half of its start. So the two are taken apart, and each goes straight to its own compiler.
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { startKernel } from "ndvec/io";
import type { H5Module } from "../h5wasm/module.ts";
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
/** This indexes all of the module's functions for filter plugins, which our instance never loads. */
const FOR_PLUGINS = "updateGOT(origExports);";
/** The kernel moves this much at a time. */
const MARGIN = 16;
const PIECE_BYTES = 60_000;
const BACKSLASH = 0x5c;

/** The script's path, unless this package has been bundled and h5wasm is not beside it. */
export function findScript(): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths("h5wasm") ?? [];
  return folders.map((folder) => join(folder, SCRIPT)).find((path) => fs.existsSync(path));
}

/** Turns a string's text into its bytes, in place. It goes by pieces, since each fresh page of the kernel's is a fault. */
function unquote(text: Uint8Array): Uint8Array | undefined {
  const kernel = startKernel<Kernel>(BINARY);
  if (!kernel) return undefined;
  const page = new Uint8Array(kernel.memory.buffer);
  let length = 0;
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = Math.min(at + PIECE_BYTES, text.length);
    // A piece must not end on the first of a character's two bytes.
    while (end < text.length && (text[end - 1] === BACKSLASH || text[end - 1] >= 0xc0)) end++;
    if (end - at > page.length - 2 * MARGIN) return undefined;
    page.set(text.subarray(at, end), MARGIN);
    const count = kernel.unquote(MARGIN, MARGIN + end - at, 0);
    if (count === 0) return undefined;
    text.set(page.subarray(0, count), length);
    length += count;
  }
  return text.subarray(0, length);
}

/** The script without its string and its export, and the WebAssembly. Undefined if it is not laid out as expected. */
export function splitScript(path: string): { code: string; binary: Uint8Array } | undefined {
  const script = fs.readFileSync(path);
  const [start, end] = [script.indexOf(BEFORE) + BEFORE.length, script.lastIndexOf(AFTER)];
  if (start < BEFORE.length || end <= start) return undefined;
  const code = script.toString("utf8", 0, start) + script.toString("utf8", end);
  const binary = code.endsWith(ENDING) ? unquote(script.subarray(start, end)) : undefined;
  return binary && { code: code.slice(0, -ENDING.length), binary };
}

export async function loadFactory(path: string): Promise<Factory> {
  const [url, parts] = [pathToFileURL(path).href, splitScript(path)];
  if (!parts) return (await import(url)).default;
  const compiling = WebAssembly.compile(parts.binary as BufferSource);
  const code = parts.code.replace("import.meta.url", () => JSON.stringify(url)).replace(FOR_PLUGINS, "");
  const [module, factory] = await Promise.all([
    compiling,
    (async (): Promise<Factory> => runInThisContext(`"use strict";(${code})`, { filename: path }))(),
  ]);
  const instantiateWasm = (imports: WebAssembly.Imports, take: (...made: object[]) => void): void =>
    take(new WebAssembly.Instance(module, imports), module);
  return (options) => factory({ ...options, instantiateWasm });
}
