import { ZipWriter } from "@x/codecs/archive";
import { serveBytes } from "@x/testing";
import { zeros } from "ndvec";
import { createSink, MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { npyOf, npyWith, SAMPLES } from "../fuzz/files.js";
import { openNpy, readNpy, readNpyTable, readNpz } from "../src/index.ts";

const codeOf = (work) =>
  work.then(
    () => "no error",
    (error) => error.code,
  );

async function zipOf(members, deflate = false) {
  const file = new MemoryFile("a.npz");
  const sink = await createSink(file);
  const zip = new ZipWriter(sink);
  for (const [name, bytes] of Object.entries(members)) await zip.add(name, bytes, { deflate });
  await zip.finish();
  await sink.close();
  return Buffer.from(file.bytes());
}

test.each([
  ["'>i2'", [1, 2, 255, 254], "int16", [258, -2]],
  ["'<f2'", [0, 0x3c, 0, 0xfc], "float32", [1, -Infinity]],
  ["'|b1'", [0, 7], "bool", [false, true]],
  ["'<u8'", Buffer.alloc(16, 255), "uint64", [2n ** 64n - 1n, 2n ** 64n - 1n]],
  ["'|S3'", [0xc3, 0xa9, 0, 0xe9, 0, 65], "string", ["é", "é\0A"]],
  ["'>U1'", [0, 1, 0xf6, 0, 0, 0, 0, 0], "string", ["😀", ""]],
  ["'|S0'", [], "string", ["", ""]],
])("the type %s is read", async (descr, bytes, dtype, values) => {
  const read = await readNpy(npyOf(descr, "(2,)", bytes));
  expect([read.dtype, read.toArray()]).toEqual([dtype, values]);
});

test.each([
  ["'|u1'", [0, 3, 1, 4, 2, 5], [1, 2, 4, 5]],
  ["'|S1'", [..."adbecf"].map((letter) => letter.charCodeAt(0)), [..."bcef"]],
])("a box of %s in Fortran order has NumPy's values, in C order", async (descr, bytes, values) => {
  const box = await readNpy(npyOf(descr, "(2, 3)", bytes, { fortran: true }), { offset: [0, 1] });
  expect([box.shape, [...box.data]]).toEqual([[2, 2], values]);
});

test("a date is a count with a unit, and NaT is its null", async () => {
  const file = await openNpy(npyOf("'<M8[ms]'", "(2,)", BigInt64Array.of(5n, -(2n ** 63n))));
  const item = await file.get();
  expect(item.unit).toBe("milliseconds since 1970-01-01");
  expect((await item.read({ into: zeros([2]) })).toArray()).toEqual([5, NaN]);
});

test("a structured array is a table, without its padding and with its nested members spread", async () => {
  const descr = "[(('title', 'id'), '>u2'), ('', '|V1'), ('p', [('x', '|i1'), ('y', '|S1')], (2,))]";
  const rows = await readNpyTable(npyOf(descr, "(1,)", [1, 0, 9, 255, 97, 3, 98]));
  expect(rows.columns.map(({ name, values }) => [name, values.toArray()])).toEqual([
    ["id", [256]],
    ["p.x", [[-1, 3]]],
    ["p.y", [["a", "b"]]],
  ]);
});

test("the headers of Python 2, and escapes in names, are understood", async () => {
  const text = `{"shape": (1L,), u'fortran_order': False, 'descr': [('\\u03bb\\'\\x41\\n', '|u1')]}`;
  expect((await readNpyTable(npyWith(text, [7]))).columns[0].name).toBe("λ'A\n");
});

test.each([
  ["a pickle", npyOf("'|O'", "(1,)", [0x80, 2]), "unsupported"],
  ["a pickle in a member", npyOf("[('a', '|O')]", "(1,)", [0x80, 2]), "unsupported"],
  ["a long double", npyOf("'<f16'", "()", Buffer.alloc(16)), "unsupported"],
  ["a later version", npyOf("'|u1'", "()", [1], { version: 4 }), "unsupported"],
  ["code in the header", npyWith("__import__('os')"), "malformed"],
  ["a negative extent", npyOf("'|u1'", "(-1,)"), "malformed"],
  ["brackets without end", npyWith("[".repeat(50_000)), "malformed"],
  ["no character", npyOf("'<U1'", "()", [0, 0, 0, 1]), "malformed"],
  ["a shape far beyond the file", npyOf("'<f8'", "(1000000, 1000000)"), "truncated"],
  ["countless empty strings", npyOf("'|S0'", "(1000000, 1000)"), "limit"],
])("%s is refused", async (_, bytes, code) => expect(await codeOf(readNpy(bytes))).toBe(code));

test("a file that is cut anywhere is truncated", async () => {
  const archives = [await zipOf({ "a.npy": SAMPLES[0] }), await zipOf({ "a.npy": SAMPLES[0] }, true)];
  for (const bytes of [...SAMPLES, ...archives]) {
    const first = archives.includes(bytes) ? 4 : 0;
    for (let length = first; length < bytes.length; length++) {
      expect(await codeOf(openNpy(bytes.subarray(0, length)))).toBe("truncated");
    }
  }
});

test("arrays that were saved one after another are not passed over in silence", async () => {
  const warnings = [];
  const file = await openNpy(Buffer.concat([SAMPLES[0], SAMPLES[0]]), { onWarning: (text) => warnings.push(text) });
  expect([...warnings, ...(await file.get()).caveats]).toEqual(Array(2).fill(expect.stringMatching(/bytes follow/)));
});

test.each([false, true])(
  "the good members of an archive are read beside the others (deflated: %s)",
  async (deflate) => {
    const members = { "a.npy": SAMPLES[0], "p.npy": npyOf("'|O'", "()"), "cut.npy": SAMPLES[0].subarray(0, -1) };
    const bytes = await zipOf(members, deflate);
    expect((await readNpy(bytes)).get(1, 2)).toBe(6);
    expect(await codeOf(readNpy(bytes, { item: "p" }))).toBe("unsupported");
    expect(await codeOf(readNpy(bytes, { item: "cut" }))).toBe("truncated");
    expect(await codeOf(readNpz(bytes))).toBe("unsupported");
  },
);

test("a changed value in an archive is found by its CRC", async () => {
  const bytes = await zipOf({ "a.npy": SAMPLES[0] });
  bytes[bytes.indexOf("}\n") + 3] ^= 1;
  await expect(readNpy(bytes)).rejects.toThrow(/\/a: its bytes do not agree with their CRC/);
});

test("a name that leads out of an archive is refused", async () => {
  expect(await codeOf(openNpy(await zipOf({ "../a.npy": SAMPLES[0] })))).toBe("malformed");
});

test("a box of a remote file costs little more than its own bytes", async () => {
  const served = await serveBytes(npyOf("'|u1'", "(4096, 4096)", Buffer.alloc(2 ** 24, 3)));
  expect((await readNpy(served.url, { offset: [3000, 0], shape: [1, 4096] })).stats().sum).toBe(3 * 4096);
  expect(served.bytesSent).toBeLessThan(2 ** 20);
});
