import { fileURLToPath } from "node:url";
import { browserBundle } from "@x/testing";
import { expect, test } from "vitest";

const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const names = (text) => text.trim().split(/\s+/);

test("the exports of ndvec", async () => {
  expect(Object.keys(await import("../src/index.ts")).sort()).toEqual(
    names(`DTYPES NdError NdVec blocks canHold castScalar copyArray dtypeInfo fromData full growBlock isDType isVec mergeStats
      readSlabs regionReader resolveIndex resolveRegion shapeSize showShape table vec vecReader vecWriter zeros`),
  );
});

test("the exports of ndvec/io", async () => {
  expect(Object.keys(await import("../src/io/index.ts")).sort()).toEqual(
    names(`BufferPool CallQueue DEFAULT_LIMITS HOST_IS_LITTLE_ENDIAN MemoryFile bytesOf checkLimit checkRange convertByteOrder
      copyBytes copyFields crc32 createBatch createScratch createSink deflate deflateSync editSink flipSign forEachParallel freeBuffer fsError gzipInto
      inflate inflateSource inflateSync isInsideFolder isStream kernelWorkspace nameOf offerRawRead offerRawWrite
      openFileSync openSource prepareCopy readBytes readRaw readTarget remoteUrl resolveLimits
      runTask shuffle startKernel taskBytes threadCount unshuffle viewOf widenFloat16 withPlace writeRaw yieldToEventLoop`),
  );
});

test("the exports of ndvec/format", async () => {
  expect(Object.keys(await import("../src/format/index.ts")).sort()).toEqual(
    names(`AmbiguousItemError AttributeReader OptionError ROW_ORDER TokenReader arrayAsTable arrayItem asFloat64 changedItem chunksFor columnNames compareAffines cutArray
      decimalOfFloat32 droppedAxisAttributes evenSteps      findColumns flatFile
      inAxisOrder itemAt limitsForDeclaredSize loneAxisAttributes lostFacts misfits nameWrongChecksum normalPath notableAttributes onlyItem openWithDeclaredSize parseRegion parseRowOrder physicalValues plainUnit portable readCoordinates readablePart resolveCuts resolveSlice rowAxisOf rowOrderOf rowOrderToStore scalingLeftOut scalingOf survivesFloat32 tableItem
      uniqueNames whatItIs withColumns withRows withShape`),
  );
});

test("the array bundles to under 17 kB, with no dependency", async () => {
  const { totalGzipBytes, modules } = await browserBundle(source("index.ts"));
  expect(modules.filter((id) => /node_modules|node:|\/src\/io\//.test(id))).toEqual([]);
  expect(totalGzipBytes).toBeLessThan(17_000);
});

test("ndvec/io bundles to under 44 kB, with nothing of Node", async () => {
  const { totalGzipBytes, modules } = await browserBundle(source("io/index.ts"));
  expect(modules.filter((id) => /node:|browser-external|\/io\/node\//.test(id))).toEqual([]);
  expect(totalGzipBytes).toBeLessThan(44_000);
});
