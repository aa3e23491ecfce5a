import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { fromData, vec, zeros } from "../../src/index.ts";
import { createSink, MemoryFile, openSource, readRaw, writeRaw } from "../../src/io/index.ts";

const TYPES = { uint8: [1, "Uint8"], int16: [2, "Int16"], float32: [4, "Float32"], float64: [8, "Float64"] };

const cases = fc.record({
  axes: fc.array(fc.tuple(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.constant(40)), fc.nat(), fc.nat()), {
    maxLength: 3,
  }),
  dtype: fc.constantFrom(...Object.keys(TYPES)),
  littleEndian: fc.boolean(),
  position: fc.nat(9),
});

/** A file whose element i is i % 251, and the flat indices of a region of it. */
function build({ axes, dtype, littleEndian, position }) {
  const whole = axes.map(([extent]) => extent);
  const offset = axes.map(([extent, a]) => a % extent);
  const shape = axes.map(([extent, , b], axis) => 1 + (b % (extent - offset[axis])));
  const [width, accessor] = TYPES[dtype];
  const size = whole.reduce((a, b) => a * b, 1);
  const view = new DataView(new ArrayBuffer(position + size * width));
  const put = (i) => view[`set${accessor}`](position + i * width, i % 251, littleEndian);
  let flat = [0];
  for (const [axis, extent] of whole.entries()) {
    flat = flat.flatMap((i) => Array.from({ length: shape[axis] }, (_, k) => i * extent + offset[axis] + k));
  }
  return { layout: { position, shape: whole, dtype, littleEndian }, offset, shape, size, view, put, flat };
}

describe("readRaw", () => {
  test("gives any region, also into a strided vec of another dtype", () =>
    fc.assert(
      fc.asyncProperty(cases, async (given) => {
        const { layout, offset, shape, size, view, put, flat } = build(given);
        for (let i = 0; i < size; i++) put(i);
        const source = await openSource(view);
        const expected = flat.map((i) => i % 251);
        expect([...(await readRaw(source, layout, { offset, shape }))]).toEqual(expected);
        const into = zeros(shape.toReversed(), "int32").transpose();
        expect(await readRaw(source, layout, { offset, shape, into })).toBe(into);
        expect([...into]).toEqual(expected);
      }),
    ));

  test.each([
    [
      [3, 700, 500],
      [1, 3, 2],
      [2, 690, 497],
    ],
    [
      [3, 700, 500],
      [0, 0, 100],
      [3, 700, 300],
    ],
    [
      [2, 600_000],
      [0, 5],
      [2, 599_990],
    ],
  ])("joins the pieces of a region larger than one: %j", async (whole, offset, shape) => {
    const data = Int32Array.from({ length: whole.reduce((a, b) => a * b) }, (_, i) => i);
    const layout = { position: 0, shape: whole, dtype: "int32", littleEndian: true };
    const read = await readRaw(await openSource(data), layout, { offset, shape });
    expect(read.equals(fromData(data, whole).block(offset, shape))).toBe(true);
  });

  test("reads a side plane in few calls, and decodes only its values", async () => {
    const whole = fromData(
      Int32Array.from({ length: 3 * 700 * 500 }, (_, i) => i),
      [3, 700, 500],
    );
    const source = await openSource(whole.data);
    const reads = vi.spyOn(source, "readInto");
    let decoded = 0;
    const run = (from, to) => {
      to.set(from);
      decoded += from.length;
    };
    const layout = { position: 0, shape: whole.shape, dtype: "int32", littleEndian: true };
    const region = { offset: [0, 0, 7], shape: [3, 700, 1] };
    const read = await readRaw(source, layout, { ...region, decode: { dtype: "float64", run } });
    expect([[...read], decoded]).toEqual([[...whole.block(region.offset, region.shape)], 2100]);
    expect(reads.mock.calls.length).toBeLessThan(50);
  });

  test("joins the large pieces of a long read", async () => {
    const data = new Int32Array(3 * 2001 * 3001);
    for (let i = 0; i < data.length; i++) data[i] = i;
    const layout = { position: 0, shape: [3, 2001, 3001], dtype: "int32", littleEndian: true };
    const read = await readRaw(await openSource(data), layout, { offset: [0, 1, 0] });
    expect(read.equals(fromData(data, layout.shape).slice(null, [1]))).toBe(true);
  });

  test("skips the bytes between the rows of a narrow region", async () => {
    let asked = 0;
    const source = {
      name: "big",
      size: 2 ** 33,
      async readInto(_, target) {
        asked += target.length;
      },
      close: async () => {},
    };
    const layout = { position: 0, shape: [65536, 65536], dtype: "int16", littleEndian: false };
    await readRaw(source, layout, { offset: [65000, 7], shape: [10, 20] });
    expect(asked).toBe(400);
  });

  test("decodes in place and into a wider type", async () => {
    const source = await openSource(Uint8Array.of(0x80, 0, 0x7f, 0xff));
    const layout = { position: 0, shape: [2], dtype: "int16", littleEndian: false };
    const run = (from, to) => to.set(Array.from(from, (value) => value + 32768));
    for (const dtype of ["uint16", "float64"]) {
      expect((await readRaw(source, layout, { decode: { dtype, run } })).toArray()).toEqual([0, 65535]);
    }
  });

  test("refuses a claim that the file cannot back before it allocates", async () => {
    const layout = { position: 0, shape: [2 ** 20, 2 ** 20], dtype: "uint8", littleEndian: true, where: "a: HDU 1" };
    await expect(readRaw(await openSource(new Uint8Array(9)), layout)).rejects.toMatchObject({
      code: "truncated",
      message: expect.stringContaining("a: HDU 1"),
    });
  });
});

describe("writeRaw", () => {
  test("puts a block of any dtype and strides at its bytes, and leaves the block alone", () =>
    fc.assert(
      fc.asyncProperty(cases, fc.boolean(), async (given, asIs) => {
        const { layout, offset, shape, view, put, flat } = build(given);
        flat.forEach(put);
        const values = vec(
          flat.map((i) => i % 251),
          given.dtype,
        ).reshape(shape);
        const block = asIs ? values.copy() : values.transpose().astype("uint32").transpose();
        const file = new MemoryFile();
        const sink = await createSink(file);
        sink.truncate(view.byteLength);
        await writeRaw(sink, layout, offset, block);
        await sink.close();
        expect(Buffer.compare(file.bytes(), new Uint8Array(view.buffer))).toBe(0);
        expect([...block]).toEqual([...values]);
      }),
    ));

  test.each(["int16", "float32", "float64"])("many pieces of %s survive a sink that takes them late", async (dtype) => {
    const [width] = TYPES[dtype];
    const block = zeros([(17 * 2 ** 20) / width + 5], dtype);
    for (let i = 0; i < block.size; i++) block.data[i] = i % 32749;
    const stored = Buffer.alloc(block.size * width);
    const write = async (position, bytes) => {
      await new Promise((resolve) => setTimeout(resolve, position % 3 === 0 ? 30 : 0));
      stored.set(bytes, position);
    };
    await writeRaw(
      { name: "late", write },
      { position: 0, shape: block.shape, dtype, littleEndian: false },
      [0],
      block,
    );
    expect(stored[`swap${8 * width}`]().equals(new Uint8Array(block.data.buffer))).toBe(true);
  });

  test("a write that fails is reported once the others have ended", async () => {
    let inFlight = 0;
    const write = async (position) => {
      if (position === 2 ** 22) throw new Error("full");
      inFlight++;
      await new Promise((resolve) => setTimeout(resolve, 20));
      inFlight--;
    };
    const layout = { position: 0, shape: [2 ** 23], dtype: "int32", littleEndian: false };
    await expect(writeRaw({ name: "full", write }, layout, [0], zeros(layout.shape, "int32"))).rejects.toThrow("full");
    expect(inFlight).toBe(0);
  });

  test("swaps each part of a complex on its own", async () => {
    const file = new MemoryFile();
    const sink = await createSink(file);
    const layout = { position: 0, shape: [1], dtype: "complex64", littleEndian: false };
    await writeRaw(sink, layout, [0], vec([{ re: 1, im: -2 }]));
    await sink.close();
    expect([...file.bytes()]).toEqual([0x3f, 0x80, 0, 0, 0xc0, 0, 0, 0]);
  });
});
