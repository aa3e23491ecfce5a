import { random } from "@x/testing";
import { afterEach, expect, test, vi } from "vitest";
import { BrowserScratch } from "../../src/io/browser/scratch.ts";

const MIB = 2 ** 20;

afterEach(() => vi.unstubAllGlobals());

/** A folder in memory, whose files cannot be read once they are removed. */
function fakeFolder() {
  const files = new Set();
  const blobOf = (file, bytes) => {
    const read = () => (files.has(file) ? Uint8Array.prototype.slice.call(bytes).buffer : expect.unreachable());
    const slice = (from, to) => blobOf(file, bytes.subarray(from, to));
    return { size: bytes.length, slice, read, arrayBuffer: async () => read() };
  };
  vi.stubGlobal(
    "FileReaderSync",
    class {
      readAsArrayBuffer = (blob) => blob.read();
    },
  );
  async function add(pieces) {
    const file = Buffer.concat(pieces);
    await new Promise((resolve) => setImmediate(resolve));
    files.add(file);
    return { blob: blobOf(file, file), remove: () => files.delete(file) };
  }
  return { files, open: async () => ({ add, remove: async () => files.clear() }) };
}

test("a browser's scratch space reads as written, wherever its pages are", async () => {
  const next = random(5);
  const below = (limit) => Math.floor(next() * limit);
  const folder = fakeFolder();
  const [scratch, model] = [new BrowserScratch("s", folder.open), Buffer.alloc(140 * MIB)];
  let [size, mostFiles] = [0, 0];
  for (let step = 1; step <= 600; step++) {
    const [at, kind] = [below(136 * MIB), below(100)];
    const bytes = Buffer.alloc(1 + below(next() < 0.5 ? 100 : 3 * MIB), `${step},`);
    if (kind < 2) {
      scratch.truncate(at);
      model.fill(0, at);
      size = at;
    } else if (kind < 70) {
      if (kind < 35) scratch.writeSync(at, bytes);
      else await scratch.write(at, bytes);
      model.set(bytes, at);
      size = Math.max(size, at + bytes.length);
    } else if (at + bytes.length <= size) {
      if (kind < 85) scratch.readIntoSync(at, bytes);
      else await scratch.readInto(at, bytes);
      expect(bytes.equals(model.subarray(at, at + bytes.length))).toBe(true);
    }
    mostFiles = Math.max(mostFiles, folder.files.size);
  }
  const whole = Buffer.alloc(scratch.size);
  await scratch.readInto(0, whole);
  expect([whole.equals(model.subarray(0, size)), mostFiles > 2]).toEqual([true, true]);
  await scratch.close();
  expect(folder.files.size).toBe(0);
});

test("without a disk it keeps all in memory", async () => {
  const scratch = new BrowserScratch("s", () => Promise.reject(new Error("no storage")));
  await scratch.write(0, Buffer.alloc(80 * MIB, 3));
  const first = new Uint8Array(1);
  scratch.readIntoSync(0, first);
  expect([...first]).toEqual([3]);
  await scratch.close();
});
