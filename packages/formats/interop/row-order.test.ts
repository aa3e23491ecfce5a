// The mark for the order of rows must not change the values that other programs read.
import { python } from "@x/testing";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { counting, folder, itemOf, look } from "../test/items.ts";

const READ = `
import os, subprocess, mrcfile, nibabel, numpy as np, tifffile
from PIL import Image
os.chdir(args[0])
stored = np.arange(12).reshape(3, 4)
for name in ["a.tif", "sized.tif", "a.ome.tif"]:
    assert subprocess.run(["tiff2rgba", name, "rgba.tif"], capture_output=True, check=True).stderr == b""
    for values in [tifffile.imread(name), Image.open(name), tifffile.imread("rgba.tif")[..., 0]]:
        assert np.array_equal(values, stored), name
assert np.array_equal(Image.open("a.png"), stored) and Image.open("a.png").text == {"ndx_row_order": "bottom-up"}
assert np.array_equal(nibabel.load("a.nii").get_fdata().T, stored)
assert mrcfile.validate("a.mrc", open(os.devnull, "w")) and np.array_equal(mrcfile.read("a.mrc"), stored)
tifffile.imwrite("turned.tif", stored.astype("u1"), extratags=[(274, "H", 1, 4, True)])
`;

test("tifffile, Pillow, libtiff, nibabel and mrcfile read the rows as they are stored", async () => {
  const at = folder();
  const values = counting([3, 4], "uint8");
  const axes = ["y", "x"].map((name) => ({ name, spacing: 2, unit: "um" }));
  for (const name of ["a.tif", "a.ome.tif", "a.png", "a.nii"])
    await convert(itemOf(values, { isBottomUp: true }), at(name));
  await convert(itemOf(values, { axes, isBottomUp: true }), at("sized.tif"));
  await convert(itemOf(values, { axes }), at("a.mrc"));
  python(READ, at());
  const turned = await look(at("turned.tif"));
  expect([turned.isBottomUp, turned.values.toArray()]).toEqual([true, values.toArray()]);
});
