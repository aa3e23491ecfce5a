// A slice, a line or a time point of a scan lies where it lay in the whole. Each voxel is known by its value.
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { folder, sentences } from "../test/items.ts";
import { hasItk, named, run, runItk } from "./scan-tools.ts";

const OF_A_VOLUME = ["0", "1", ":, 2", "..., 3", "1:2", "1, 2", ":, 2, 3", "1, ::-1, 3", "1, 2, 3"];
const OF_A_SERIES = ["1", ":, 1", ":, :, 2", "..., 3", "1, 1", "1, :, 2", "::-1, 1, ::2, 3"];

/** Cuts a file, directly and by way of HDF5. The name of each part starts with that of its source. */
async function cutAll(at, name, regions, endings) {
  for (const [i, region] of regions.entries()) {
    await convert(at(name), at(`${name}-${i}.h5`), { region });
    for (const ending of endings) {
      const direct = await convert(at(name), at(`${name}-${i}.${ending}`), { region });
      expect([name, region, ...sentences(direct)]).toEqual([name, region]);
      await convert(at(`${name}-${i}.h5`), at(`${name}-${i}.h5.${ending}`));
    }
  }
}

/** `places` gives the position of each value in a file. */
const COMPARE = `
parts = [name for name in os.listdir() if "-" in name and name.endswith(ENDINGS)]
for name in parts:
    whole = places(name.split("-")[0])
    for value, place in places(name).items(): same(place, whole[value], name)
out(len(parts))`;

const ITK_PLACES = `
ENDINGS = ("nii", "nrrd", "mha")
def places(name):
    image = sitk.ReadImage(name)
    values, rank = sitk.GetArrayFromImage(image), image.GetDimension()
    return {values[i]: (*image.TransformIndexToPhysicalPoint(i[:rank][::-1]), 0)[:3] for i in np.ndindex(values.shape)}
${COMPARE}`;

const ITK_IMAGE = `
def oblique(shape, isVector=False):
    image = sitk.GetImageFromArray(counting(shape, "f4"), isVector=isVector)
    rank = image.GetDimension()
    direction = np.eye(rank)
    direction[:3, :3] = turn([1, 2, 3] if rank > 2 else [0, 0, 1], 0.7)[:rank, :rank]
    image.SetDirection(direction.ravel())
    image.SetSpacing((0.5, 0.75, 2, 3)[:rank])
    image.SetOrigin((10, -20.5, 3, 7)[:rank])
    return image
`;

const MAKE_VOLUMES = `
import nibabel as nib
for name, matrix in [("oblique", AFFINES["oblique"]), ("plain", np.eye(4))]:
    nib.save(nib.Nifti1Image(counting((5, 4, 3), "f4"), matrix), name + ".nii")
counting((3, 4, 5), "<f4").tofile("values.raw")
unu("make", "-i", "values.raw", "-t", "float", "-s", "5", "4", "3", "-en", "little", "-spc", "RAS",
    "-dirs", "(1,0,0) (0,1,0) (0,0,1)", "-orig", "(1,2,3)", "-o", "ras.nrrd")`;

test("nibabel and Teem find a slice along each axis in its place, with three axes", async () => {
  const at = folder();
  run(at, MAKE_VOLUMES);
  for (const name of named(at, /nii/)) await cutAll(at, name, OF_A_VOLUME, ["nii", "nrrd"]);
  await cutAll(at, "ras.nrrd", OF_A_VOLUME, ["nrrd"]);
  const script = `
import nibabel as nib, functools
ENDINGS = ("nii", "nrrd")
@functools.cache
def places(name):
    if name.endswith("nii"): values, matrix = nib.load(name).get_fdata(), nib.load(name).affine
    else:
        fields, values = teem(name)
        values, matrix = values.T, teem_affine(fields)
    # Only a slice in the plane z = 0 can have two axes, once HDF5 has made it a picture like any other.
    if name == "plain.nii-0.h5.nii": values = values[..., None]
    return {values[i]: matrix @ (*i, 1) for i in np.ndindex(values.shape)}
${COMPARE}`;
  expect(run(at, script)).toBe(OF_A_VOLUME.length * (2 * 4 + 2));
});

test("a NIfTI file of two axes keeps them, though it is oblique", async () => {
  const at = folder();
  run(at, `import nibabel as nib\nnib.save(nib.Nifti1Image(counting((5, 4), "f4"), AFFINES["oblique"]), "a.nii")`);
  await cutAll(at, "a.nii", ["1:"], ["nii"]);
  const shapes = run(at, `import nibabel as nib\nout([nib.load(f"a.nii-0.{e}").shape for e in ("nii", "h5.nii")])`);
  expect(shapes.flat()).toEqual([5, 3, 5, 3]);
});

test.skipIf(!hasItk)("ITK finds a slice along each axis in its place", async () => {
  const at = folder();
  run(at, MAKE_VOLUMES);
  runItk(at, `${ITK_IMAGE}sitk.WriteImage(oblique((3, 4, 5)), "itk.mha")`);
  for (const name of named(at, /nii|mha/)) await cutAll(at, name, OF_A_VOLUME, ["nii", "nrrd", "mha"]);
  await cutAll(at, "ras.nrrd", OF_A_VOLUME, ["nrrd"]);
  expect(runItk(at, ITK_PLACES)).toBe(OF_A_VOLUME.length * (3 * 6 + 2));
});

test.skipIf(!hasItk)(
  "ITK reads the parts of its own NRRD files of two and four axes, which name no space",
  async () => {
    const at = folder();
    const script = `${ITK_IMAGE}
sitk.WriteImage(oblique((2, 3, 4, 5)), "series.nrrd")
sitk.WriteImage(oblique((4, 5)), "picture.nrrd")`;
    runItk(at, script);
    await cutAll(at, "series.nrrd", OF_A_SERIES, ["nrrd"]);
    await cutAll(at, "picture.nrrd", ["1", ":, 2"], ["nrrd"]);
    // A cut of a cut has to remember the axis that the first one dropped.
    await convert(at("series.nrrd-1.h5"), at("series.nrrd-twice.nrrd"), { region: "1, 2" });
    expect(runItk(at, ITK_PLACES)).toBe(2 * (OF_A_SERIES.length + 2) + 1);
    expect(run(at, `out([teem(f"series.nrrd-{i}.nrrd")[0]["sizes"] for i in (0, 1)])`)).toEqual(["5 4 3", "5 4 1 2"]);
  },
);

test("one time point of a space with time lies in that space without time", async () => {
  const at = folder();
  const script = `
counting((2, 3, 4, 5), "<f4").tofile("values.raw")
unu("make", "-i", "values.raw", "-t", "float", "-s", "5", "4", "3", "2", "-en", "little", "-spc", "RAST",
    "-dirs", "(0,1,0,0) (2,0,0,0) (0,0,3,0) (0,0,0,2)", "-orig", "(1,2,3,4)", "-k", "space", "space", "space", "time",
    "-mf", "(0,1,0,0) (1,0,0,0) (0,0,1,0) (0,0,0,1)", "-o", "a.nrrd")`;
  run(at, script);
  await cutAll(at, "a.nrrd", ["1, 2", ":, 2"], ["nrrd"]);
  expect(run(at, `out([teem(f"a.nrrd-{i}.nrrd")[0] for i in (0, 1)])`)).toMatchObject([
    {
      space: "right-anterior-superior",
      "space directions": "(0,1,0) (2,0,0) (0,0,3)",
      "space origin": "(1,2,9)",
      "measurement frame": "(0,1,0) (1,0,0) (0,0,1)",
      t_position: "6",
    },
    { sizes: "5 4 1 2", "space directions": "(0,1,0,0) (2,0,0,0) (0,0,3,0) (0,0,0,2)", "space origin": "(1,2,9,4)" },
  ]);
});

test.skipIf(!hasItk)("a slice of vectors keeps its place for ITK, or in NIfTI has a warning", async () => {
  const at = folder();
  runItk(at, `${ITK_IMAGE}sitk.WriteImage(oblique((3, 4, 5, 2), True), "a.mha")`);
  await cutAll(at, "a.mha", ["1", ":, 2", ":, :, 3"], ["nrrd", "mha"]);
  const warnings = [];
  await convert(at("a.mha"), at("a.mha-y.nii"), { region: ":, 2", onWarning: (what) => warnings.push(what) });
  await convert(at("a.mha"), at("z.nii"), { region: "1", onWarning: (what) => warnings.push(what) });
  expect(warnings).toEqual([expect.stringMatching(/ITK takes one slice of vectors/)]);
  expect(runItk(at, ITK_PLACES)).toBe(13);
  expect(runItk(at, `out(sitk.ReadImage("z.nii").GetDimension())`)).toBe(2);
});

test("MRC names the orientation of a slice as lost", async () => {
  const at = folder();
  run(at, MAKE_VOLUMES);
  for (const region of OF_A_VOLUME) {
    const result = await convert(at("oblique.nii"), at("a.mrc"), { region, overwrite: true });
    expect(sentences(result).join(), region).toContain("the orientation (affine)");
  }
});
