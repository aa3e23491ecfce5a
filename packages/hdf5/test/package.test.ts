import { join } from "node:path";
import { browserBundle } from "@x/testing";
import { expect, test } from "vitest";

const entry = (name) => join(import.meta.dirname, "../src", name);

test("the exports, and the methods of Hdf5File", async () => {
  const { Hdf5File, ...others } = await import("../src/index.ts");
  expect([others, Object.keys(await import("../src/signature.ts"))]).toEqual([{}, ["isHdf5"]]);
  const methods = `abort append appendRows cd cdMk cdUp close constructor createDataset describe exists filename flushToDisk getAttribute
    getAttributeTable getAttributeVec getChunkShape getDatasetDimensions getDatasetDtype getDatasetShape isOpen listAttributes ls members
    mkdir pwd read readAtomic readBlock readTable reader remove removeAttribute resize root setAttribute tableWriter write
    writeAtomic writeBlock writeTable writer`;
  expect(Object.getOwnPropertyNames(Hdf5File.prototype).sort()).toEqual(methods.split(/\s+/));
});

test("a browser gets no Node module, and h5wasm only on first use", async () => {
  const { modules, gzipBytes, totalGzipBytes } = await browserBundle(entry("index.ts"));
  expect(modules.filter((id) => /node:|browser-external/.test(id))).toEqual([]);
  expect(gzipBytes).toBeLessThan(95_000);
  expect(totalGzipBytes).toBeGreaterThan(500_000);
});

test("the signature check loads nothing else", async () => {
  const { modules } = await browserBundle(entry("signature.ts"));
  expect(modules.filter((id) => !id.endsWith("signature.ts"))).toEqual([]);
});
