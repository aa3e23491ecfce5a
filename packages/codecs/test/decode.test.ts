import { fuzz } from "@x/testing/fuzz";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PLAIN, SAMPLES } from "../fuzz/samples.js";
import { targets } from "../fuzz/targets.js";
import { decode, decodeStream, encode, registerCodec } from "../src/index.ts";
import { plainDecoder } from "../src/zstd.ts";
import { outline } from "../src/zstd-frames.ts";

const code = (pattern: string) => expect.objectContaining({ code: expect.stringMatching(pattern) });
const size = PLAIN.length;

describe.each(SAMPLES)("$name $settings", ({ name, settings, stored }) => {
  test("gives the bytes that were coded", async () => {
    expect(new Uint8Array(await decode(name, stored, { ...settings, size }))).toEqual(PLAIN);
  });

  test("gives them too in room that holds other bytes", async () => {
    const into = new Uint8Array(size).fill(0xa5);
    expect(new Uint8Array(await decode(name, stored, { ...settings, size, into }))).toEqual(PLAIN);
  });

  test("refuses every cut", async () => {
    for (let length = 0; length < stored.length; length++) {
      const cut = decode(name, stored.subarray(0, length), { ...settings, size });
      await expect(cut).rejects.toThrow(code("truncated|malformed"));
    }
  });

  test("stops at the declared size", async () => {
    await expect(decode(name, stored, { ...settings, maxBytes: size - 2 })).rejects.toThrow(code("malformed"));
  });
});

test.each(["bzip2", "compress"])("%s streams from pieces of any size, up to a limit", async (name) => {
  const { stored } = SAMPLES.find((sample) => sample.name === name);
  const join = async (step: number, options?) => {
    async function* pieces() {
      for (let at = 0; at < stored.length; at += step) yield stored.subarray(at, at + step);
    }
    const all = [];
    for await (const piece of decodeStream(name, pieces(), options)) all.push(...piece);
    return Uint8Array.from(all);
  };
  for (const step of [1, 7, 10_000]) expect(await join(step)).toEqual(PLAIN);
  await expect(join(7, { maxBytes: size - 1 })).rejects.toThrow(code("limit"));
});

test("zstd decodes without WebAssembly too", async () => {
  const { stored } = SAMPLES.find((sample) => sample.name === "zstd");
  expect((await plainDecoder())(stored, outline(stored), { maxBytes: size })).toEqual(PLAIN);
});

test("zstd checks a frame's checksum and size, and names a missing dictionary", async () => {
  const frame = (hex: string) => decode("zstd", Buffer.from(`28b52ffd${hex}`, "hex"), { maxBytes: 9 });
  // The XXH64 of "abc" is 44bc2cf5ad770999.
  expect(Buffer.from(await frame("2403190000616263990977ad")).toString()).toBe("abc");
  await expect(frame("2403190000616264990977ad")).rejects.toThrow(/checksum/);
  await expect(frame("20041d0000086100")).rejects.toThrow(/not of its stated size/);
  await expect(frame("210703190000616263")).rejects.toThrow(code("unsupported"));
});

test("PackBits gives the example of TIFF 6.0", async () => {
  const plain = await decode("packbits", Buffer.from("feaa0280002afdaa0380002a22f7aa", "hex"), { size: 24 });
  expect(Buffer.from(plain).toString("hex")).toBe(`aaaaaa80002aaaaaaaaa80002a22${"aa".repeat(10)}`);
});

test("LZW decodes what it encodes, in either bit order", async () => {
  const property = fc.asyncProperty(fc.uint8Array({ max: 5, size: "large" }), fc.boolean(), async (bytes, low) => {
    const stored = await encode("lzw", bytes, { lowBitFirst: low });
    expect(await decode("lzw", stored, { size: bytes.length, lowBitFirst: low })).toEqual(bytes);
  });
  await fc.assert(property);
});

test("an added codec loads once, at its first use, and is held to the same rules", async () => {
  let loads = 0;
  registerCodec("reversed", {
    load() {
      loads++;
      return { decode: (bytes) => (bytes.length > 0 ? bytes.toReversed() : JSON.parse("")) };
    },
  });
  expect(loads).toBe(0);
  expect([...(await decode("reversed", Uint8Array.of(1, 2), { size: 2 }))]).toEqual([2, 1]);
  await expect(decode("reversed", Uint8Array.of(1, 2), { size: 1 })).rejects.toThrow(code("malformed"));
  await expect(decode("reversed", Uint8Array.of(), { size: 1 })).rejects.toThrow(code("malformed"));
  await expect(encode("reversed", PLAIN)).rejects.toThrow(code("unsupported"));
  expect(loads).toBe(1);
});

test("a taken name, an unknown name and a missing size are refused", async () => {
  expect(() => registerCodec("zstd", { load: () => ({ decode: (bytes) => bytes }) })).toThrow(code("exists"));
  await expect(decode("lzo", PLAIN, { size })).rejects.toThrow(/no codec named "lzo".*zstd/);
  await expect(decode("zstd", PLAIN, {})).rejects.toThrow(code("invalid-argument"));
});

test.each(Object.keys(targets))("damaged %s data ends in a value or an NdError", async (name) => {
  expect((await fuzz(targets[name], { runs: 300 })).finds).toEqual([]);
});
