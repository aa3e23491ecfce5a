import { openNpy, writeNpz } from "@x/npy";
import { mutateBytes } from "@x/testing/fuzz";
import { table, vec } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { SAMPLES } from "./files.js";

async function run(bytes) {
  const file = await openNpy(bytes, { limits: { arrayBytes: 2 ** 26 } });
  try {
    for await (const item of file.walk()) {
      if (item.damage) throw item.damage;
      await item.read?.();
    }
  } finally {
    await file.close();
  }
}

async function archive(compress) {
  const file = new MemoryFile("a.npz");
  await writeNpz(file, { a: vec([1, 2]), "b/c": table({ x: vec(["p", "q"]) }) }, { compress });
  return file.bytes();
}

const WORDS = ["0", "99999999", "-1", "(", ")", "[]", "()", "'|O'", "'|S0'", "'<f16'", "'|V0'", "None", "'\\U0011'"];

/** Puts another word in the place of one in the header, and keeps its length right. */
function mutateHeader(seed, rand) {
  const pick = (list) => list[Math.floor(rand() * list.length)];
  const text = seed.toString("latin1");
  const { 0: old, index } = pick([...text.slice(0, text.indexOf("}")).matchAll(/'[^']*'|\d+|\([^()]*\)/g)]);
  const word = pick(WORDS);
  const changed = Buffer.from(text.slice(0, index) + word + text.slice(index + old.length), "latin1");
  changed[8] += word.length - old.length;
  return changed;
}

export const targets = {
  npy: { seeds: SAMPLES, mutate: (seed, rand) => (rand() < 0.5 ? mutateHeader : mutateBytes)(seed, rand), run },
  npz: { seeds: [await archive(false), await archive(true)], run },
};
