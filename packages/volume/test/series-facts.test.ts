// What the files of a series say together: their places, their sizes and the names of their channels.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { niftiFile } from "../fuzz/scan-files.js";
import { imageJPages } from "../fuzz/stack-files.js";
import { tiffFile } from "../fuzz/tiff-file.js";
import { importVolume } from "../src/index.ts";
import { itemOf, look, write } from "./model.ts";
import { expectSame, folderOf, listener, noise } from "./volumes.ts";

/** A NIfTI file of one voxel in each slice, whose own affine steps 1 mm upwards. */
const scan = (values, { height = 0, right = 1, fields = {} } = {}) =>
  niftiFile(
    {
      40: ["i16", 3, 1, 1, values.length],
      254: ["i16", 1],
      280: ["f32", right, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, height],
      ...fields,
    },
    new Uint8Array(Int16Array.from(values).buffer),
  );
const slicesAt = (...heights) =>
  folderOf(Object.fromEntries(heights.map((height, i) => [`s${i}.nii`, scan([i], { height })])))("s{z}.nii");

test("the places of the slices give the direction and the step of depth", async () => {
  const { heard, onWarning } = listener();
  const { affine, axes } = await look(slicesAt(30, 25, 20), { onWarning });
  expect([affine[2], axes[0].spacing, heard]).toEqual([[0, 0, -5, 30], 5, []]);
});

test("slices that are unevenly spaced, or all in one place, are told", async () => {
  const { heard, onWarning } = listener();
  await look(slicesAt(0, 1, 6), { onWarning });
  expect(heard).toEqual([expect.stringMatching(/s1.nii: the slices are not evenly spaced/)]);
  const { affine, caveats } = await look(slicesAt(3, 3));
  expect([affine, caveats.at(-1)]).toEqual([undefined, expect.stringMatching(/orientation is left out/)]);
});

test("a volume that is mirrored or moved against the first is told", async () => {
  const { heard, onWarning } = listener();
  const files = {
    "v0.nii": scan([0, 1]),
    "v1.nii": scan([2, 3], { right: -1 }),
    "v2.nii": scan([4, 5], { height: 9 }),
  };
  await look(folderOf(files)("v{t}.nii"), { onWarning });
  expect(heard.sort()).toEqual([
    expect.stringMatching(/v1.nii: .*mirror/),
    expect.stringMatching(/v2.nii: .*elsewhere/),
  ]);
});

test("gzipped volumes, and pairs of a header and its data, join in time", async () => {
  const gzipped = folderOf({ "v0.nii.gz": gzipSync(scan([0, 1])), "v1.nii.gz": gzipSync(scan([2, 3])) });
  const pairs = folderOf(
    Object.fromEntries(
      [0, 1].flatMap((t) => {
        const file = scan([2 * t, 2 * t + 1], { fields: { 108: ["f32", 0], 344: "ni1\0" } });
        return [
          [`v${t}.hdr`, file.subarray(0, 348)],
          [`v${t}.img`, file.subarray(-4)],
        ];
      }),
    ),
  );
  for (const name of [gzipped("v{t}.nii.gz"), pairs("v{t}.hdr")]) {
    const { names, values } = await look(name);
    expect([names, ...values]).toEqual(["tzyx", 0, 1, 2, 3]);
    expect([...(await importVolume(name, { time: 1 }))]).toEqual([2, 3]);
  }
});

test("a slice with another pixel size is told", async () => {
  const slice = (perUnit) => {
    const pages = imageJPages(1, "unit=um");
    pages[0].tags[282] = { type: 5, values: [perUnit, 1] };
    return tiffFile(pages);
  };
  const { heard, onWarning } = listener();
  await importVolume(folderOf({ "s0.tif": slice(2), "s1.tif": slice(2), "s2.tif": slice(4) })("s0.tif"), { onWarning });
  expect(heard).toEqual([expect.stringMatching(/s2.tif: it has another voxel size than .*s0.tif/)]);
});

test.each(["tif", "ome.tif"])(
  "each .%s file of a channel has its name, and the series has them all",
  async (extension) => {
    const values = noise([2, 3, 4, 2], "uint16");
    const axes = [{ name: "z" }, { name: "y" }, { name: "x" }, { name: "c", labels: ["DAPI", "GFP"] }];
    const name = folderOf({})(`e_z{z}_c{c}.${extension}`);
    const { files, losses } = await write(itemOf(values, axes), name);
    const second = await look(files[1], { series: false });
    expect([losses, (await second.attributes()).get("channel_name").get()]).toEqual([[], "GFP"]);
    const joined = await look(name);
    expect([joined.axes, joined.caveats]).toEqual([axes, undefined]);
    expectSame(joined.values, values);
  },
);
