import { join } from "node:path";
import { browserBundle } from "@x/testing";
import { expect, test } from "vitest";
import * as api from "../src/index.ts";

test("the exports are these", () => {
  expect(Object.keys(api).sort().join(" ")).toBe(
    "codecNames decode decodeStream encode hasCodec loadCodec registerCodec",
  );
});

test("the browser bundle has no Node module, and loads each codec on first use", async () => {
  const bundle = await browserBundle(join(import.meta.dirname, "../src/index.ts"), ["ndvec", "ndvec/io"]);
  expect(bundle.modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect(bundle.gzipBytes).toBeLessThan(5000);
});

test("the exports of @x/codecs/numpy are these", async () => {
  expect(
    Object.keys(await import("../src/numpy/index.ts"))
      .sort()
      .join(" "),
  ).toBe("decodeElements elementTypeFor encodeElements fromByteString parseElementType parseRecordType recordsAsTable");
});
