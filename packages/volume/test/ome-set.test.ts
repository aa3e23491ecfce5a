import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { MemoryFile } from "ndvec/io";
import { expect, test } from "vitest";
import { omeSet } from "../fuzz/stack-files.js";
import { tiffFile } from "../fuzz/tiff-file.js";
import { importVolume } from "../src/index.ts";
import { look } from "./model.ts";
import { expectError, folderOf, listener, values } from "./volumes.ts";

const filesOf = (set) => Object.fromEntries(Object.entries(set).map(([name, pages]) => [name, tiffFile(pages)]));
const SIZES = { t: 2, z: 2, c: 2 };
const WHOLE = [0, 1, 10, 11, 100, 101, 110, 111];

test.each(["c", "tc", "tzc"])(
  "a data set with a file for each %s opens from any file, its folder or a list",
  async (split) => {
    const files = filesOf(omeSet(SIZES, split));
    const at = folderOf(files);
    const names = Object.keys(files);
    const list = names.map((name) => new MemoryFile(name, files[name]));
    for (const source of [at(names[0]), at(names.at(-1)), at(), list]) {
      const { heard, onWarning } = listener();
      const set = await look(source, { onWarning });
      expect([[...set.values], set.file.files.length, heard]).toEqual([WHOLE, names.length, []]);
      expect(set.axes.at(-1)).toEqual({ name: "c", labels: ["dye 0", "dye 1"] });
    }
  },
);

test("importVolume gives files of one channel each as bands, and a part of several planes alone", async () => {
  const planes = folderOf(filesOf(omeSet({ t: 1, z: 1, c: 2 }, "c")));
  for (const source of [[planes("c1.ome.tif")], [planes()], [planes("c"), ".ome.tif"]]) {
    expect((await importVolume(...source)).toArray()).toEqual([[[[0, 1]]]]);
  }
  const { heard, onWarning } = listener();
  expect(await values(folderOf(filesOf(omeSet({ t: 1, z: 2, c: 2 }, "c")))("c1.ome.tif"), { onWarning })).toEqual([
    1, 11,
  ]);
  expect(await values(folderOf(filesOf(omeSet(SIZES, "tzc")))("t1_z0_c0.ome.tif"), { onWarning })).toEqual(
    WHOLE.slice(4),
  );
  expect(heard).toEqual([expect.stringMatching(/2 of 4 planes/), expect.stringMatching(/time option/)]);
});

test("files are known by their UUIDs, and a missing one is named", async () => {
  const at = folderOf(filesOf(omeSet(SIZES, "tc")));
  renameSync(at("t1_c1.ome.tif"), at("renamed.tif"));
  writeFileSync(at("t1_c1.ome.tif"), readFileSync(at("t0_c1.ome.tif")));
  expect([...(await look(at("t0_c0.ome.tif"))).values]).toEqual(WHOLE);
  rmSync(at("renamed.tif"));
  await expectError(look(at("t0_c0.ome.tif")), "not-found", /t1_c1\.ome\.tif/);
  expect([...(await look(at("t0_c0.ome.tif"), { salvage: true })).values]).toEqual(WHOLE.slice(0, 4));
  const alone = await look(at("t0_c1.ome.tif"), { series: false });
  expect([[...alone.values], (await alone.attributes()).get("channel_name").get()]).toEqual([[1, 11], "dye 1"]);
});

test("the description can be in a companion file, which must lie in the same folder", async () => {
  const set = omeSet({ t: 1, z: 2, c: 1 }, "z");
  const xml = set["z0.ome.tif"][0].tags[270];
  const pointingTo = (path) => {
    for (const [name, [{ tags }]] of Object.entries(set))
      tags[270] = `<OME UUID="urn:uuid:${name}"><BinaryOnly MetadataFile="${path}"/></OME>`;
    return filesOf(set);
  };
  const at = folderOf({ ...pointingTo("a.companion.ome"), "a.companion.ome": xml });
  expect((await look(at("z1.ome.tif"))).axes[0]).toEqual({ name: "z", spacing: 2, unit: "µm" });
  mkdirSync(at("inner"));
  writeFileSync(at("inner/z0.ome.tif"), pointingTo("../a.companion.ome")["z0.ome.tif"]);
  await expectError(look(at("inner/z0.ome.tif")), "unsupported", /outside its folder/);
  writeFileSync(
    at("inner/z0.ome.tif"),
    tiffFile([
      { ...set["z0.ome.tif"][0], tags: { 256: 1, 257: 1, 258: 8, 270: xml.replace('"z1.ome', '"../z1.ome') } },
    ]),
  );
  await expectError(look(at("inner/z0.ome.tif")), "unsupported", /outside its folder/);
});
