// Files of other programs whose facts a conversion cannot keep, and must name.
import { python } from "@x/testing";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { folder, look, sentences } from "../test/items.ts";

const PRELUDE = "import os, numpy as np\nos.chdir(args[0])\nplane = np.zeros((5, 6), 'u1')\n";

test("a page in the middle of a TIFF with another resolution is named", async () => {
  const at = folder();
  const script = `import tifffile
for name, sizes in [("even.tif", [10, 10, 10]), ("mixed.tif", [10, 20, 10])]:
    with tifffile.TiffWriter(name) as file:
        for size in sizes: file.write(plane, resolution=(size, size), resolutionunit=3, metadata=None)
tifffile.imwrite("indexed.tif", plane, colormap=np.arange(768, dtype="u2").reshape(3, 256) * 80)`;
  python(PRELUDE + script, at());
  const lost = async (name, options) => sentences(await convert(at(`${name}.tif`), at(`${name}.h5`), options));
  expect(await lost("even")).toEqual([]);
  expect(await lost("mixed")).toEqual([expect.stringMatching(/later pages have another resolution/)]);
  expect(await lost("indexed", { raw: true })).toEqual([expect.stringMatching(/its palette is left out/)]);
});

test("an NXcanSAS file opens on its intensity, not on its transmission", async () => {
  const at = folder();
  const script = `import h5py
with h5py.File("a.h5", "w") as file:
    file.create_group("data").attrs.update(canSAS_class="SASdata", signal="I", I_axes="Q")
    file.create_group("spectrum").attrs.update(canSAS_class="SAStransmission_spectrum", signal="T")
    file.update({"data/I": plane[0], "data/Q": np.arange(6) * 0.25, "spectrum/T": plane[0]})`;
  python(PRELUDE + script, at());
  expect(await look(at("a.h5"))).toMatchObject({ path: "/data/I", axes: [{ name: "Q", spacing: 0.25 }] });
});

test("a TIFF's program and colour space are kept, and only an unusual colour space stops a strict conversion", async () => {
  const at = folder();
  const script = `import tifffile
def write(name, white):
    rationals = lambda tag, values: (tag, 5, len(values), [n for value in values for n in (round(value * 1e4), 10000)])
    tags = [rationals(318, white), rationals(319, [0.64, 0.33, 0.3, 0.6, 0.15, 0.06]), (281, 3, 1, 100), (297, 3, 2, (0, 1))]
    tifffile.imwrite(name, plane, software="Scanner 2.1", metadata=None, extratags=tags)
write("srgb.tif", [0.3127, 0.329])
write("d50.tif", [0.3457, 0.3585])`;
  python(PRELUDE + script, at());
  await convert(at("d50.tif"), at("a.h5"), { strict: true });
  const check = `import h5py
attributes = h5py.File("a.h5")["data"].attrs
out([attributes["Software"], list(attributes["WhitePoint"]), attributes["MaxSampleValue"]])`;
  expect(python(PRELUDE + check, at())).toEqual(["Scanner 2.1", [0.3457, 0.3585], 100]);
  for (const ending of ["png", "ome.tif", "npy", "nii", "fits", "zarr", "nrrd"]) {
    const warnings = [];
    const result = await convert(at("srgb.tif"), at(`b.${ending}`), { onWarning: (what) => warnings.push(what) });
    expect(sentences(result), ending).toEqual(ending === "npy" ? [expect.stringMatching(/name of axis x$/)] : []);
    const isNamed = warnings.some((what) => what.includes("no place for its Software, MaxSampleValue"));
    expect(isNamed, ending).toBe(!/fits|zarr|nrrd/.test(ending));
  }
  expect(sentences(await convert(at("d50.tif"), at("c.png"))).join()).toContain("not stored: WhitePoint");
});
