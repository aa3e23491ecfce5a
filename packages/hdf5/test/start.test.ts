import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tempDir } from "@x/testing";
import { expect, test, vi } from "vitest";
import { findScript, loadFactory, splitScript } from "../src/host/node-h5wasm.ts";

/** A script laid out as h5wasm's, whose factory gives its string. */
function script(literal) {
  const path = join(tempDir(), "script.mjs");
  const decode = `function binaryDecode(text){return text}function find(){return binaryDecode('${literal}')}`;
  writeFileSync(
    path,
    `async function Module(){${decode}function getBinarySync(){}return find()}export default Module;\n`,
  );
  return path;
}

test("the WebAssembly that is taken from h5wasm is what h5wasm itself would run", async () => {
  const instantiate = vi.spyOn(WebAssembly, "instantiate");
  await (await import(pathToFileURL(findScript()).href)).default({ noInitialRun: true });
  const [own] = instantiate.mock.calls.at(-1);
  instantiate.mockRestore();
  expect(own.length).toBeGreaterThan(1e6);
  expect(Buffer.compare(splitScript(findScript()).binary, own)).toBe(0);
});

test("every byte is unquoted, at any place in a run", () => {
  const ESCAPES = { "\n": "\\n", "\r": "\\r", "'": "\\'", "\\": "\\\\" };
  const text = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code) + "x".repeat(code % 35)).join("");
  const { binary } = splitScript(script(text.replace(/[\n\r'\\]/g, (letter) => ESCAPES[letter])));
  expect(Buffer.from(binary).toString("latin1")).toBe(text);
});

test.each([
  ["a\\tb", "a\tb"],
  ["a€b", "a€b"],
])("a script with %s, which is written in another way, is imported as it is", async (literal, text) => {
  expect(await (await loadFactory(script(literal)))({})).toBe(text);
});

test.each(["\\", "é", "\n"])("a long string is cut into pieces that part no %j", (letter) => {
  for (const lead of ["", "x", "xx"]) {
    const text = lead + `${letter.repeat(2)}x`.repeat(50_000);
    const { binary } = splitScript(script(JSON.stringify(text).slice(1, -1)));
    expect(Buffer.from(binary).equals(Buffer.from(text, "latin1"))).toBe(true);
  }
});

test("h5wasm needs no table of symbols for itself", () => {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(splitScript(findScript()).binary));
  expect([...new Set(imports.map(({ module }) => module))]).toEqual(["env", "wasi_snapshot_preview1"]);
});
