import { expect, test } from "vitest";
import { BufferPool, openSource } from "../../src/io/index.ts";

const SIZE = 2 ** 17;

test("a pool lends each buffer to one chunk at a time, and again once it is released", async () => {
  const source = await openSource(Uint8Array.from({ length: SIZE }, (_, i) => i));
  const pool = new BufferPool(SIZE);
  const first = await pool.read(source, 1, 3);
  const second = await pool.fill(2, (room) => room.fill(9));
  pool.release(first, first.subarray(1));
  const third = await pool.read(source, 4, 2);
  expect([first, second, third].map((bytes) => [...bytes])).toEqual([
    [1, 2, 3],
    [9, 9],
    [4, 5],
  ]);
  pool.release(first);
  expect((await pool.read(source, 0, SIZE)).buffer === first.buffer).toBe(true);
  pool.free();
  expect(second.length).toBe(0);
});

test("a pool offers no room for a larger result, and frees that result when it is released", async () => {
  const pool = new BufferPool(SIZE);
  const result = await pool.fill(SIZE + 1, (room) => room ?? new Uint8Array(SIZE + 1).fill(7));
  expect(result[SIZE]).toBe(7);
  pool.release(result);
  expect(result.length).toBe(0);
});
