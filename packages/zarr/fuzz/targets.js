import { mutateBytes } from "@x/testing/fuzz";
import { openZarr } from "@x/zarr";
import { filesOf, SAMPLES } from "./stores.js";

const ODD_VALUES = [
  null,
  true,
  0,
  -1,
  1,
  3,
  0.5,
  2 ** 31,
  2 ** 53,
  1e300,
  "",
  "..",
  "|O",
  "<U0",
  "<c8",
  "F",
  "NaN",
  "bool",
];
const ODD_SHAPES = [[], {}, [[]], [0, 0], [2 ** 40, 2 ** 40], [null], { name: "sharding_indexed" }, { id: "packbits" }];

/** Every place in a document, as its parent and its key. */
function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Damages the bytes of one file, or puts another value in one place of a document. */
function mutate(seed, rand) {
  const pick = (list) => list[Math.floor(rand() * list.length)];
  const name = pick(Object.keys(seed));
  if (ArrayBuffer.isView(seed[name])) return { ...seed, [name]: mutateBytes(seed[name], rand) };
  if (rand() < 0.2) return { ...seed, [name]: mutateBytes(Buffer.from(JSON.stringify(seed[name])), rand) };
  const document = structuredClone(seed[name]);
  const [parent, key] = pick(placesIn(document));
  const [donor, donorKey] = pick(placesIn(structuredClone(document)));
  parent[key] = pick([undefined, donor[donorKey], pick(ODD_VALUES), pick(ODD_VALUES), pick(ODD_SHAPES)]);
  return { ...seed, [name]: document };
}

/** A store can be of any size while it holds no chunks, so only a corner of each item is read. */
async function run(store) {
  const file = await openZarr(filesOf(store), { limits: { arrayBytes: 2 ** 20 } });
  for await (const item of file.walk()) {
    if (item.damage) throw item.damage;
    await item.attributes();
    await item.verify?.();
    if (item.kind === "array") await item.read({ shape: item.shape.map((extent) => Math.min(extent, 4)) });
    if (item.kind === "table") await item.read({ rows: [0, Math.min(item.rowCount, 4)] });
  }
  await file.get();
}

export const targets = { zarr: { seeds: Object.values(SAMPLES), mutate, run } };
