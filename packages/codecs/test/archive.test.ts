import { gzipSync } from "node:zlib";
import { openSource, readBytes } from "ndvec/io";
import { expect, test } from "vitest";
import { PLAIN, SAMPLES } from "../fuzz/samples.js";
import { zipOf } from "../fuzz/zip.js";
import * as archive from "../src/archive/index.ts";

const { listZip, openZipEntry, unpack } = archive;
const failure = (code, text = "") => expect.objectContaining({ code, message: expect.stringContaining(text) });
const sample = (codec) => SAMPLES.find(({ name }) => name === codec).stored;
const whole = (source) => source && readBytes(source, 0, source.size);
const unpacked = async (bytes, options?) => whole(await unpack(await openSource(bytes), options));

const PACKED = [
  ["bzip2", sample("bzip2")],
  ["compress", sample("compress")],
  ["zip", zipOf({ "a.fits": PLAIN })],
  ["zip, stored", zipOf({ "a.fits": PLAIN }, { method: 0, comment: "a comment" })],
  ["zip of a gzipped file", zipOf({ "a.fits.gz": gzipSync(PLAIN) })],
  [
    "Zip64 from macOS",
    zipOf({ "d/": Buffer.alloc(0), "d/a": PLAIN, "__MACOSX/d/._a": Buffer.alloc(9) }, { isZip64: true }),
  ],
];

test("the exports are these", () =>
  expect(Object.keys(archive).sort()).toEqual([
    "ZipWriter",
    "crcOfRange",
    "listZip",
    "openZipEntry",
    "peekZipEntry",
    "unpack",
    "withCrc",
  ]));

test.each([
  ["nothing", []],
  [
    "pieces out of order",
    [
      [5, 9],
      [0, 5],
    ],
  ],
  [
    "pieces with gaps",
    [
      [7, 8],
      [1, 3],
    ],
  ],
  [
    "pieces that overlap or are empty",
    [
      [1, 6],
      [4, 8],
      [2, 2],
      [1, 6],
      [9, 9],
    ],
  ],
])("the CRC of a source is whole after reading %s", async (_, ranges) => {
  const source = await openSource(Buffer.from("123456789"));
  const work = async (summed) => {
    // A reader may change the bytes that it was given, as when it swaps them.
    for (const [start, end] of ranges) (await readBytes(summed, start, end - start)).fill(0);
    return "done";
  };
  // This is the check value that catalogues of CRCs give for these bytes.
  expect(await archive.withCrc(source, work)).toEqual({ result: "done", crc: 0xcbf43926 });
});

test("the CRC of long pieces is that of gzip", async () => {
  const bytes = Uint8Array.from({ length: 3_000_017 }, (_, i) => (i * i) % 251);
  const { crc } = await archive.withCrc(await openSource(bytes), (summed) => readBytes(summed, 1_500_001, 1_200_007));
  const packed = gzipSync(bytes, { level: 1 });
  expect(crc).toBe(packed.readUint32LE(packed.length - 8));
});

test.each(PACKED)("%s is unpacked, under the limit on inflated bytes", async (_, bytes) => {
  const content = await unpacked(bytes);
  expect(content.subarray(0, PLAIN.length)).toEqual(PLAIN);
  await expect(unpacked(bytes, { limits: { inflatedBytes: 500 } })).rejects.toEqual(failure("limit", "inflatedBytes"));
});

test("other files are left alone, a zip archive of several among them", async () => {
  for (const bytes of [PLAIN, Buffer.from("BZh"), Buffer.alloc(0), zipOf({ a: PLAIN, b: PLAIN })]) {
    expect(await unpacked(bytes)).toBeUndefined();
  }
});

test.each([0, 8])("each entry of an archive of method %i can be read at any position", async (method) => {
  const source = await openSource(zipOf({ "é.npy": Buffer.from("first"), b: Buffer.from("second") }, { method }));
  const entries = await listZip(source);
  expect(entries).toMatchObject([
    { name: "é.npy", size: 5 },
    { name: "b", size: 6 },
  ]);
  const entry = await openZipEntry(source, entries[1]);
  expect(Buffer.from(await readBytes(entry, 2, 4)).toString()).toBe("cond");
  await expect(readBytes(entry, 2, 5)).rejects.toEqual(failure("truncated"));
});

test.each(PACKED.slice(2))("%s that is cut at any length is an error", async (_, bytes) => {
  for (let length = 4; length < bytes.length; length += 7) {
    await expect(unpacked(bytes.subarray(0, length))).rejects.toEqual(failure("truncated", "zip"));
  }
});

const flipped = (bytes) => bytes.map((byte, i) => (i === 100 ? byte ^ 1 : byte));

test.each([
  ["a changed stored byte", flipped(zipOf({ a: PLAIN }, { method: 0 })), "malformed", "CRC"],
  ["a changed deflated byte", flipped(zipOf({ a: PLAIN })), "malformed", "zip"],
  ["more than its directory says", zipOf({ a: Buffer.alloc(2 ** 22) }, { size: 10 }), "malformed", "10 bytes"],
  ["a password", zipOf({ a: PLAIN }, { flags: 1 }), "unsupported", "encrypted"],
  ["LZMA", zipOf({ a: PLAIN }, { method: 14 }), "unsupported", "method 14"],
])("an archive with %s is refused", async (_, bytes, code, text) => {
  await expect(unpacked(bytes)).rejects.toEqual(failure(code, text));
});
