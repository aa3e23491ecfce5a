// Small valid files that have every structure which we parse.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import h5wasm from "h5wasm";
import { table, vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { Hdf5File } from "../dist/index.js";

const SHAPE = [6, 5];
const numbers = zeros(SHAPE, "int16").map((_, i) => i);

async function ours() {
  const target = new MemoryFile();
  const file = await Hdf5File.open(target, { mode: "new" });
  await file.write("plain", numbers);
  await file.write("packed", numbers.astype("complex64"), { chunks: 4, compression: 1, shuffle: true });
  await file.write("tree", zeros([70], "bool"), { chunks: 1 });
  await file.createDataset("g/text", [3], "string", { init: "é" });
  await file.writeBlock("g/text", [1], vec(["one"]));
  const lists = Array.from({ length: 6 }, (_, i) => zeros([i], "float32"));
  await file.writeTable("g/table", table({ cells: numbers, names: numbers.map(String, "string"), lists }));
  for (let i = 0; i < 10; i++) file.setAttribute("plain", `a${i}`, [true, 1.5, "text", numbers][i % 4]);
  file.setAttribute("g", "flag", false);
  await file.close();
  return target.bytes();
}

async function foreign(libver, track_order = false) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("/seed.h5", "w", { libver, track_order });
  const layouts = {
    plain: {},
    single: { chunks: SHAPE, compression: "gzip" },
    fixed: { chunks: [4, 2], compression: 3, compression_opts: [] },
    growing: { chunks: [1, 1], maxshape: [null, 5] },
    unbounded: { chunks: [2, 2], maxshape: [null, null], compression: "gzip" },
    scaled: { chunks: [4, 4], compression: 6, compression_opts: [2, 0] },
  };
  for (const [name, layout] of Object.entries(layouts)) {
    file.create_dataset({ name, data: numbers.data, shape: SHAPE, ...layout });
  }
  const group = file.create_group("g");
  group.create_dataset({ name: "text", data: ["a", "bc"] }).create_attribute("unit", "m");
  group.create_dataset({ name: "padded", data: ["a", "bc"], dtype: "S4" }).create_attribute("list", [1.5, 2]);
  const columns = new Map(Object.entries({ x: new Float64Array(3), n: new Int8Array(3) }));
  group.create_dataset({ name: "table", data: columns });
  file.create_soft_link("/g/text", "/soft");
  file.create_hard_link("/", "/g/up");
  file.create_external_link("other.h5", "/x", "/external");
  file.close();
  const bytes = FS.readFile("/seed.h5");
  FS.unlink("/seed.h5");
  return bytes;
}

/** From h5py: references, shared messages, virtual datasets and the filters that h5wasm cannot set. */
function stored(name) {
  return new Uint8Array(gunzipSync(readFileSync(new URL(`../test/files/${name}.h5.gz`, import.meta.url))));
}

export async function buildSeeds() {
  return [
    stored("earliest"),
    stored("latest"),
    await ours(),
    await foreign(["earliest", "v110"]),
    await foreign(["v110", "v110"], true),
  ];
}
