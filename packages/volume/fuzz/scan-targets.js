// Damaged scans are read, and what can be read is written again in each of their formats.
import { mutateBytes } from "@x/testing/fuzz";
import { MemoryFile } from "ndvec/io";
import { SCAN_FILES } from "./scan-files.js";

const LIMITS = { arrayBytes: 2 ** 24, inflatedBytes: 2 ** 24, pages: 1000 };
const WORDS = [
  "0",
  "-1",
  "1",
  "2",
  "17",
  "nan",
  "inf",
  "1e308",
  "4294967296",
  "none",
  "LIST",
  "a%03d 1 9 0",
  '""',
  "(",
  "",
];

/** Replaces words of a header of text, or repeats one of its lines. */
function mutateWords(seed, rand) {
  const pick = (list) => list[Math.floor(rand() * list.length)];
  const parts = Buffer.from(seed)
    .toString("latin1")
    .split(/([\s,()]+)/);
  for (let left = 1 + Math.floor(rand() * 3); left > 0; left--) {
    parts[2 * Math.floor((rand() * parts.length) / 2)] = rand() < 0.7 ? pick(WORDS) : pick(parts);
  }
  return Buffer.from(parts.join(""), "latin1");
}

/** Most of a binary header is text or unused, so most damage goes to its first part. */
function mutateFields(seed, rand) {
  const bytes = Uint8Array.from(seed);
  bytes.set(mutateBytes(seed.subarray(0, seed[208] === 77 ? 224 : 352), rand));
  return bytes;
}

async function write(format, item) {
  const { signal } = new AbortController();
  const options = { signal, onLoss() {}, checkOutputs() {}, progressOf: () => ({ signal, onProgress() {} }) };
  const writer = await format.create(new MemoryFile(`a${format.extensions[0]}`), options);
  try {
    await writer.write([item]);
  } catch (error) {
    // A writer reads its own header back, and must never find that damaged.
    throw ["malformed", "truncated"].includes(error.code) ? new Error(error.message) : error;
  } finally {
    await writer.abort();
  }
}

export function createScanTargets(importVolume, formats) {
  const scans = formats.filter(({ name }) => name in SCAN_FILES);
  const run = async (bytes) => {
    const file = await scans[0].open(bytes, { limits: LIMITS });
    try {
      const item = await file.get();
      const values = await item.read();
      if (values.size < 2 ** 12) for (const format of scans) await write(format, item);
      await importVolume(bytes, { limits: LIMITS, time: 0 });
      return values;
    } finally {
      await file.close();
    }
  };
  const targetOf = ([name, files]) => {
    const mutateHeader = /nifti|mrc/.test(name) ? mutateFields : mutateWords;
    const mutate = (seed, rand) => (rand() < 0.7 ? mutateHeader : mutateBytes)(seed, rand);
    return [name, { files, seeds: files, mutate, run }];
  };
  return Object.fromEntries(Object.entries(SCAN_FILES).map(targetOf));
}
