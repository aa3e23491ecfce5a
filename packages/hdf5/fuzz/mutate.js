// Damage aimed at the fields of a file's structures, with their checksums made good so that it is not caught at once.
import { mutateBytes } from "@x/testing/fuzz";
import { lookup3, seal, uint32At } from "../dist/structures/checksum.js";

const SIGNATURES = /\x89HDF|OHDR|OCHK|BT(HD|LF|IN)|FRHP|FH[DI]B|FA(HD|DB)|EA(HD|IB|SB|DB)|TREE|SNOD|HEAP|GCOL/g;
const PLAIN_SPAN = 200;
const LONGEST_SEALED = 1100;
const EDGES = [0, 1, 2, 3, 8, 33, 0x7f, 0x80, 0xff, 0x100, 0xffff, 2 ** 24, 2 ** 31, 2 ** 32 - 1, 2 ** 40, 2 ** 53];

/** The structures of a file: those with a signature, and the object headers at `addresses`. */
export function findStructures(bytes, addresses) {
  const signed = Array.from(Buffer.from(bytes).toString("latin1").matchAll(SIGNATURES), ({ index }) => index);
  return [...new Set([...signed, ...addresses])].map((start) => {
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
    const { start, length, isSealed } = pick(structures);
    const [at, kind] = [start + below(length), below(10)];
    if (kind < 2) bytes[at] ^= 1 << below(8);
    else if (kind < 4) bytes[at] += pick([-1, 1, -8, 8]);
    else if (kind < 5) bytes.fill(0xff, at, at + 8);
    else {
      // The address of another structure makes cycles, and puts one kind where another belongs.
      const [value, width] = kind < 7 ? [pick(structures).start, 8] : [pick(EDGES), 2 ** below(4)];
      for (let i = 0; i < width; i++) bytes[at + i] = Math.floor(value / 256 ** i);
    }
    if (isSealed && start + length + 4 <= bytes.length) seal(bytes.subarray(start, start + length + 4));
  }
  return Object.assign(bytes, { object });
}
