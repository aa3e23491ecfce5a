// Writes the WebAssembly of MozJPEG and libwebp into modules, as text. Bundlers differ in whether they copy a .wasm file that a
// dependency asks for, and all of them take a module. The binaries are the dependency's, so they are not committed.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const BINARIES = {
  "jpeg/decoder": "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm",
  "jpeg/encoder": "@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm",
  "tiff/webp": "@jsquash/webp/codec/dec/webp_dec.wasm",
};

for (const [name, specifier] of Object.entries(BINARIES)) {
  const base64 = readFileSync(createRequire(import.meta.url).resolve(specifier), "base64");
  const notice = `/*! ${specifier}, under the terms in that package's codec/LICENSE.codec.md. */`;
  const text = `${notice}\nexport const BINARY: string = "${base64}";\n`;
  const target = new URL(`../src/${name}-binary.gen.ts`, import.meta.url);
  if (!existsSync(target) || readFileSync(target, "utf8") !== text) writeFileSync(target, text);
}
