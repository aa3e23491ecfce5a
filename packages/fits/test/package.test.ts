import { fileURLToPath } from "node:url";
import { browserBundle } from "@x/testing";
import { openSource } from "ndvec/io";
import { expect, test } from "vitest";
import * as fits from "../src/index.ts";
import * as signature from "../src/signature.ts";
import { hex, primary } from "./build.ts";

const source = (name: string) => fileURLToPath(new URL(`../src/${name}`, import.meta.url));

test("the exports are the promised ones", () => {
  expect(Object.keys(fits).sort()).toEqual([
    "FitsFile",
    "FitsHeader",
    "isStructuralKey",
    "readHeader",
    "readImage",
    "readTable",
    "writeImage",
    "writeTable",
  ]);
  expect(Object.keys(signature)).toEqual(["isFits"]);
});

test("a browser loads at most 52 kB, and nothing of Node's", async () => {
  const { gzipBytes, modules } = await browserBundle(source("index.ts"));

  expect(gzipBytes).toBeLessThan(52_000);
  expect(modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect((await browserBundle(source("signature.ts"))).modules).toHaveLength(1);
});

test("bytes, a view into a larger buffer and a Blob are sources, known by their signature", async () => {
  const bytes = primary(16, [1], hex("0102"));
  const view = Buffer.concat([hex("ff"), bytes, hex("ff")]).subarray(1, -1);
  for (const given of [view, Uint8Array.from(bytes).buffer, new Blob([bytes])]) {
    expect([(await fits.readImage(given)).toArray(), await signature.isFits(await openSource(given))]).toEqual([
      [258],
      true,
    ]);
  }
  expect(await signature.isFits(await openSource(hex("53")))).toBe(false);
});
