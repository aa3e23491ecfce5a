// Damage aimed at the fields of a file's structures, with their checksums made good so that it is not caught at once.
import { mutateBytes } from "@x/testing/fuzz";
import { lookup3, seal, setUint32, uint32At } from "../dist/structures/checksum.js";

const SIGNATURES = /\x89HDF|OHDR|OCHK|BT(HD|LF|IN)|FRHP|FH[DI]B|FA(HD|DB)|EA(HD|IB|SB|DB)|TREE|SNOD|HEAP|GCOL|SMTB/g;
const PLAIN_SPAN = 200;
const LONGEST_SEALED = 1100;
const EDGES = [0, 1, 2, 3, 8, 33, 0x7f, 0x80, 0xff, 0x100, 0xffff, 2 ** 24, 2 ** 31, 2 ** 32 - 1, 2 ** 40, 2 ** 53];

/** The objects of a global heap, which hold the selections of references and virtual datasets. */
function heapObjects(bytes, collection) {
  const starts = [];
  for (let at = collection + 16; bytes[at] > 0; at += 16 + 8 * Math.ceil(uint32At(bytes, at + 8) / 8))
    starts.push(at + 16);
  return starts;
}

/** A direct block of a fractal heap has its checksum in its head, at a place that depends on the heap. */
function directBlock(bytes, start) {
  for (const size of [512, 1024, 2048]) {
    for (const checksumAt of [17, 18]) {
      const sum = lookup3(bytes.slice(start, start + size).fill(0, checksumAt, checksumAt + 4));
      if (sum === uint32At(bytes, start + checksumAt)) return { start, length: size, checksumAt, isSealed: true };
    }
  }
}

function reseal(bytes, { start, length, checksumAt }) {
  if (checksumAt === undefined) return seal(bytes.subarray(start, start + length + 4));
  const block = bytes.subarray(start, start + length);
  setUint32(block, checksumAt, lookup3(block.fill(0, checksumAt, checksumAt + 4)));
}

/** The structures of a file: those with a signature, the objects of its heaps, and the object headers at `addresses`. */
export function findStructures(bytes, addresses) {
  const text = Buffer.from(bytes).toString("latin1");
  const signed = Array.from(text.matchAll(SIGNATURES), ({ index }) => index);
  const objects = signed
    .filter((start) => text.startsWith("GCOL", start))
    .flatMap((start) => heapObjects(bytes, start));
  return [...new Set([...signed, ...objects, ...addresses])].map((start) => {
    const block = text.startsWith("FHDB", start) && directBlock(bytes, start);
    if (block) return block;
    const rest = bytes.subarray(start, start + LONGEST_SEALED);
    let end = 8;
    while (end < rest.length && lookup3(rest, end) !== uint32At(rest, end)) end++;
    return end < rest.length ? { start, length: end, isSealed: true } : { start, length: PLAIN_SPAN };
  });
}

export function mutate({ bytes: seed, structures, object }, rand) {
  const below = (n) => Math.floor(rand() * n);
  const pick = (list) => list[below(list.length)];
  const bytes = below(8) === 0 ? mutateBytes(seed, rand) : seed.slice();
  for (let left = 1 + below(3); left > 0; left--) {
    const structure = pick(structures);
    const { start, length, isSealed } = structure;
    const [at, kind] = [start + below(length), below(10)];
    if (kind < 2) bytes[at] ^= 1 << below(8);
    else if (kind < 4) bytes[at] += pick([-1, 1, -8, 8]);
    else if (kind < 5) bytes.fill(0xff, at, at + 8);
    else {
      // The address of another structure makes cycles, and puts one kind where another belongs.
      const [value, width] = kind < 7 ? [pick(structures).start, 8] : [pick(EDGES), 2 ** below(4)];
      for (let i = 0; i < width; i++) bytes[at + i] = Math.floor(value / 256 ** i);
    }
    if (isSealed && start + length + 4 <= bytes.length) reseal(bytes, structure);
  }
  return Object.assign(bytes, { object });
}
