import { createCipheriv } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { tempDir } from "@x/testing";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { copyArray, dtypeInfo } from "../../src/index.ts";
import {
  createSink,
  MemoryFile,
  offerRawRead,
  offerRawWrite,
  openSource,
  readRaw,
  writeRaw,
} from "../../src/io/index.ts";

const LENGTH = 2 ** 24 + 48;
const NOISE = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(LENGTH));
const MARGIN = Buffer.from("untouched");

afterEach(() => vi.restoreAllMocks());

/** A reader of the noise and a writer, each with its offer. `calls` counts what went by slabs, and what a turn threw. */
async function pair(dtype, from = {}, to = {}, target = undefined) {
  const [folder, shape] = [tempDir(), [LENGTH / dtypeInfo(dtype).bytes]];
  const [input, output] = [join(folder, "in"), join(folder, "out")];
  const layoutOf = ({ position = 0, littleEndian = true }) => ({ position, littleEndian, shape, dtype });
  fs.writeFileSync(input, Buffer.concat([Buffer.alloc(from.position ?? 0), NOISE]));
  const [source, sink] = [await openSource(input), await createSink(target ?? output)];
  onTestFinished(() => source.close());
  sink.writeSync((to.position ?? 0) + LENGTH, MARGIN);
  const calls = { read: 0, write: 0, turn: 0, filled: 0, spoilt: 0, abort: 0 };
  const counted =
    (name, call) =>
    (...args) =>
      ++calls[name] && call(...args);
  const reader = offerRawRead(
    { shape, dtype, read: counted("read", (options) => readRaw(source, layoutOf(from), options)) },
    async () => ({ file: source, layout: layoutOf(from), isSignFlipped: from.flip }),
  );
  const writer = offerRawWrite(
    {
      shape,
      dtype,
      write: counted("write", (offset, block) => writeRaw(sink, layoutOf(to), offset, block)),
      close: () => sink.close(),
      abort: counted("abort", () => sink.abort()),
    },
    counted("turn", (store) =>
      store({ file: sink, layout: layoutOf(to), isSignFlipped: to.flip }).catch(
        counted("spoilt", Promise.reject.bind(Promise)),
      ),
    ),
    () => calls.filled++,
  );
  return { reader, writer, calls, source, input, output };
}

/** The noise in another stored form, by the plainest means. */
function expected(dtype, from, to) {
  const { bytes, components } = dtypeInfo(dtype);
  const [width, result] = [bytes / components, Buffer.from(NOISE)];
  const flip = ({ flip, littleEndian = true }) => {
    for (let at = littleEndian ? width - 1 : 0; flip && at < LENGTH; at += width) result[at] ^= 0x80;
  };
  flip(from);
  if (width > 1 && (from.littleEndian ?? true) !== (to.littleEndian ?? true)) result[`swap${8 * width}`]();
  flip(to);
  return Buffer.concat([Buffer.alloc(to.position ?? 0), result, MARGIN]);
}

/** Each look at the clock is a tenth of a second later, so a job takes one piece and a turn few jobs. */
function slowDisk() {
  let seconds = 0;
  vi.spyOn(process, "uptime").mockImplementation(() => (seconds += 0.1));
}

const BIG = { littleEndian: false };
const FLIPPED = { littleEndian: false, flip: true };

test.each([
  ["uint8", BIG, { position: 5 }],
  ["int8", FLIPPED, {}],
  ["int16", { ...BIG, position: 2880 }, { position: 2 ** 21 - 1 }],
  ["uint16", FLIPPED, { position: 1 }],
  ["uint16", { position: 3 }, FLIPPED],
  ["uint32", FLIPPED, { ...FLIPPED, position: 2880 }],
  ["uint32", BIG, { ...FLIPPED, position: 2 }],
  ["float32", BIG, { position: 342 }],
  ["float32", BIG, { ...BIG, position: 2 ** 21 }],
  ["uint64", FLIPPED, { position: 2 ** 21 + 7 }],
  ["float64", {}, { ...BIG, position: 2 ** 21 - 48 }],
  ["complex64", BIG, { position: 4 }],
  ["complex128", BIG, { position: 9 }],
])("%s goes from file to file without slabs, from %j to %j", async (dtype, from, to) => {
  const { reader, writer, calls, output } = await pair(dtype, from, to);
  await copyArray(reader, writer);
  expect(calls).toMatchObject({ read: 0, write: 0, filled: 1 });
  expect(fs.readFileSync(output).equals(expected(dtype, from, to))).toBe(true);
});

test("a long copy tells its progress, and takes several turns", async () => {
  const { reader, writer, calls, output } = await pair("float64", BIG, { position: 3 });
  const seen = [];
  slowDisk();
  await copyArray(reader, writer, { onProgress: ({ done, total }) => seen.push([done, total]) });
  const ends = Array.from({ length: 8 }, (_, i) => (i + 1) * 2 ** 18 - 1);
  expect(seen).toEqual([...ends, LENGTH / 8].map((done) => [done, LENGTH / 8]));
  expect(calls.turn).toBeGreaterThan(2);
  expect(fs.readFileSync(output).equals(expected("float64", BIG, { position: 3 }))).toBe(true);
});

test.each([
  ["a wrapped reader", ({ reader, writer }) => [{ ...reader }, writer]],
  ["a wrapped writer", ({ reader, writer }) => [reader, { ...writer }]],
  ["a replaced read", ({ reader, writer }) => [Object.assign(reader, { read: reader.read.bind(reader) }), writer]],
  ["a replaced write", ({ reader, writer }) => [reader, Object.assign(writer, { write: writer.write.bind(writer) })]],
  ["slabBytes", ({ reader, writer }) => [reader, writer, { slabBytes: 2 ** 23 }]],
])("%s is not passed by", async (_, argumentsOf) => {
  const given = await pair("int32", BIG);
  await copyArray(...argumentsOf(given));
  expect(given.calls).toMatchObject({ turn: 0, filled: 0 });
  expect(fs.readFileSync(given.output).equals(expected("int32", BIG, {}))).toBe(true);
});

test("another dtype of the same width is converted", async () => {
  const [{ reader }, { writer, output }] = [await pair("int32"), await pair("float32")];
  await copyArray(reader, writer);
  expect(fs.readFileSync(output).readFloatLE(LENGTH - 4)).toBe(Math.fround(NOISE.readInt32LE(LENGTH - 4)));
});

test("a target in memory is filled by slabs", async () => {
  const target = new MemoryFile("out");
  const { reader, writer, calls } = await pair("int32", BIG, {}, target);
  await copyArray(reader, writer);
  expect([calls.filled, expected("int32", BIG, {}).equals(target.bytes())]).toEqual([0, true]);
});

test("a piece that was taken and never stored is made up for", async () => {
  const { reader, writer, calls, output } = await pair("int32", BIG);
  const { add } = Atomics;
  vi.spyOn(Atomics, "add").mockImplementationOnce((counter) => add(counter, 0, 2) + 1);
  await copyArray(reader, writer);
  expect([calls.filled, fs.readFileSync(output).equals(expected("int32", BIG, {}))]).toEqual([0, true]);
});

test.each([
  ["a cancellation", ({ controller }) => controller.abort(new Error("enough")), /enough/],
  ["a source that shrinks", ({ input }) => fs.truncateSync(input, 2 ** 23), /in: the file has become shorter/],
  ["a source that is closed", ({ source }) => void source.close(), /in: the file is closed/],
  ["an onProgress that throws", () => JSON.parse("{"), /JSON/],
])("%s ends the copy, and is no failure of the target's file", async (_, interfere, message) => {
  const [given, controller] = [await pair("float32", BIG), new AbortController()];
  slowDisk();
  const options = { signal: controller.signal, onProgress: () => interfere({ ...given, controller }) };
  await expect(copyArray(given.reader, given.writer, options)).rejects.toThrow(message);
  expect(given.calls).toMatchObject({ read: 0, spoilt: 0, filled: 0, abort: 1 });
  expect(fs.readdirSync(join(given.input, ".."))).toEqual(["in"]);
});

test("a full disk fails the target's turn", async () => {
  const { reader, writer, calls } = await pair("float32", BIG);
  vi.spyOn(fs, "writeSync").mockImplementationOnce(() => {
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
  await expect(copyArray(reader, writer)).rejects.toMatchObject({
    code: "io",
    message: expect.stringContaining("out: the disk is full"),
  });
  expect(calls).toMatchObject({ spoilt: 1, filled: 0, abort: 1 });
});

test("a source that is too short is refused before anything is written", async () => {
  const { reader, writer, calls, source } = await pair("float32", BIG);
  source.size--;
  await expect(copyArray(reader, writer)).rejects.toMatchObject({ code: "truncated" });
  expect(calls.turn).toBe(0);
});
