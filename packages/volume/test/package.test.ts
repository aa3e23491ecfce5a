import { join } from "node:path";
import { browserBundle } from "@x/testing";
import { expect, test } from "vitest";
import * as api from "../src/index.ts";

test("the exports are these", () => {
  expect(Object.keys(api).sort()).toEqual([
    "VolumeExportInfo",
    "VolumeImportInfo",
    "WRITABLE_EXTENSIONS",
    "exportImage",
    "exportVolume",
    "importImage",
    "importVolume",
  ]);
});

test("the browser bundle has no Node module, and loads each codec on first use", async () => {
  const bundle = await browserBundle(join(import.meta.dirname, "../src/index.ts"), [
    "ndvec",
    "ndvec/format",
    "ndvec/io",
    "@x/paths",
    "@x/codecs",
  ]);
  expect(bundle.modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect(bundle.modules.filter((id) => /mozjpeg_dec|mozjpeg_enc/.test(id))).toHaveLength(2);
  expect(bundle.gzipBytes).toBeLessThan(26_000);
});

test("the entry of the model exports one list, and holds no codec", async () => {
  expect(Object.keys(await import("../src/model/formats.ts"))).toEqual(["volumeFormats"]);
  const entry = join(import.meta.dirname, "../src/model/formats.ts");
  expect((await browserBundle(entry, ["ndvec", "ndvec/io", "ndvec/format", "@x/paths"])).gzipBytes).toBeLessThan(4_000);
});
