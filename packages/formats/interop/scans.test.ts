// NIfTI, MRC, NRRD and MetaImage files that their reference tools write, and what those tools make of ours.
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { convert } from "../src/index.ts";
import { counting, folder, itemOf, look, sentences } from "../test/items.ts";
import { hasItk, named, run, runItk } from "./scan-tools.ts";

const MAKE_NIFTI = `
import nibabel as nib
for name, matrix in AFFINES.items():
    for kind, shape, dtype, Image in [("3d", (5, 4, 3), ">i2", nib.Nifti1Image), ("4d", (5, 4, 3, 2), "<f4", nib.Nifti2Image),
            ("vectors", (5, 4, 3, 1, 3), ">f8", nib.Nifti1Image)]:
        image = Image(counting(shape, dtype), matrix, Image.header_class(endianness=dtype[0]), dtype=dtype)
        if kind == "3d" and name in ("oblique", "left"):
            image.set_qform(matrix, 1)
            image.set_sform(None, 0)
        if kind == "vectors": image.header.set_intent("vector")
        image.header.set_xyzt_units("mm", "sec")
        nib.save(image, f"{name}-{kind}.nii")
`;
const REGION = "..., 1:, ::-1, 1::2";
const CUT = `
def source(name):
    import nibabel as nib
    image = nib.load(name.split(".")[0] + ".nii")
    if ".cut." in name: image = image.slicer[1::2, 3::-1, 1:]
    return image
`;

async function convertAll(at, endings) {
  for (const name of named(at, /^[^.]*\.nii$/)) {
    for (const [ending, options] of endings) {
      await convert(at(name), at(name.replace("nii", `all${ending}`)), options);
      await convert(at(name), at(name.replace("nii", `cut${ending}`)), { ...options, region: REGION });
    }
  }
}

test("nibabel and Teem find each voxel of our files where nibabel put it", async () => {
  const at = folder();
  run(at, MAKE_NIFTI);
  await convertAll(at, [[".nii.gz"], [".hdr"], [".nrrd"], [".nhdr", { compression: "gzip" }], [".mha"], [".h5"]]);
  for (const name of named(at, /\.(nrrd|mha|h5)$/)) await convert(at(name), at(`${name}.nii.gz`));
  const script = `${CUT}
import nibabel as nib
names = [name for name in os.listdir() if name.endswith((".nii.gz", ".hdr", ".nrrd", ".nhdr"))]
for name in names:
    wanted = source(name)
    if name.endswith((".nrrd", ".nhdr")):
        fields, values = teem(name)
        same(teem_affine(fields), wanted.affine, name)
        same(values.T.squeeze(), wanted.get_fdata().squeeze(), name)
        continue
    image = nib.load(name)
    same(image.affine, wanted.affine, name)
    same(image.get_fdata(), wanted.get_fdata(), name)
    assert image.get_data_dtype().name == wanted.get_data_dtype().name, name
    assert not type(image.header).diagnose_binaryblock(image.header.binaryblock), name
    qform, code = image.get_qform(coded=True)
    assert not code or np.allclose(qform, wanted.affine, atol=2e-3), name
out(len(names))`;
  expect(run(at, script)).toBe(12 * 2 * 7);
});

test.each([".nii", ".h5", ".nrrd"])(
  "a NIfTI file returns through %s with every field of its header",
  async (ending) => {
    const at = folder();
    const hasExtensions = String(ending !== ".nrrd");
    run(
      at,
      `
import nibabel as nib
image = nib.Nifti1Image(np.random.default_rng(1).normal(50, 20, (5, 4, 3, 2)), None, dtype="int16")
image.set_qform(AFFINES["oblique"], 1)
image.set_sform(AFFINES["sheared"], 4)
header = image.header
header.set_zooms((0.5, 0.75, 2, 2.5))
header.set_xyzt_units("mm", "msec")
header.set_intent("t test", (12,), "a contrast")
header.set_dim_info(0, 1, 2)
header.set_slice_times([0, 0.2, 0.1])
for key, value in dict(descrip="a phantom", aux_file="colours", cal_min=-3.5, cal_max=90, toffset=7).items(): header[key] = value
if args[1] == "true":
    header.extensions += [nib.nifti1.Nifti1Extension(6, b"a comment"), nib.nifti1.Nifti1Extension(4, b"<a/>" * 30000)]
nib.save(image, "a.nii")`,
      hasExtensions,
    );
    expect(sentences(await convert(at("a.nii"), at(`b${ending}`)))).toEqual([]);
    expect(sentences(await convert(at(`b${ending}`), at("c.nii")))).toEqual([]);
    const script = `
import nibabel as nib
headers = [nib.Nifti1Header.from_fileobj(open(name, "rb")) for name in ("a.nii", "c.nii")]
a, c = [nib.load(name) for name in ("a.nii", "c.nii")]
assert a.dataobj.slope != 1 and (a.dataobj.get_unscaled() == c.dataobj.get_unscaled()).all()
assert a.header.extensions == c.header.extensions
out([key for key in headers[0] if (headers[0][key] != headers[1][key]).any() and not ("quatern" in key and abs(headers[0][key] - headers[1][key]) < 1e-6)])`;
    expect(run(at, script)).toEqual([]);
  },
);

test("colours, complex numbers, micrometres, long axes and Analyze are read as nibabel wrote them", async () => {
  const at = folder();
  run(
    at,
    `
import nibabel as nib
colours = counting((3, 4, 5, 3), "u1").view([(c, "u1") for c in "RGB"])[..., 0].T
nib.save(nib.Nifti1Image(colours, np.eye(4)), "rgb.nii")
nib.save(nib.Nifti1Image((counting((4, 5), "c8") * (1 + 2j)).T, np.eye(4)), "complex.nii")
nib.save(nib.Nifti2Image(counting((40000,), "u1"), np.eye(4)), "long.nii")
small = nib.Nifti1Image(counting((2, 2, 2), "u1"), np.diag([500, 500, 2000, 1]))
small.header.set_xyzt_units("micron")
nib.save(small, "small.nii")
nib.save(nib.AnalyzeImage(counting((3, 4, 5), "i2").T, np.diag([2, 3, 4, 1])), "old.img.gz")`,
  );
  expect((await look(at("small.nii"))).affine.map((row, i) => row[i])).toEqual([0.5, 0.5, 2, 1]);
  const old = await look(at("old.img.gz"));
  expect([old.values.equals(counting([3, 4, 5])), old.affine, old.axes[0].spacing]).toEqual([true, undefined, 4]);
  for (const name of ["rgb", "complex", "long", "small"]) {
    await convert(at(`${name}.nii`), at(`${name}.nrrd`));
    await convert(at(`${name}.nrrd`), at(`${name}.back.nii`));
  }
  const script = `
import nibabel as nib
for name in ("rgb", "complex", "long", "small"):
    a, b = nib.load(name + ".nii"), nib.load(name + ".back.nii")
    assert a.get_data_dtype() == b.get_data_dtype() and (np.asanyarray(a.dataobj).squeeze() == np.asanyarray(b.dataobj).squeeze()).all(), name
out([teem(name + ".nrrd")[0]["kinds"].split()[0] for name in ("rgb", "complex")])`;
  expect(run(at, script)).toEqual(["RGB-color", "complex"]);
});

test("MRC files of each mode, byte order and order of axes return whole, and mrcfile finds ours valid", async () => {
  const at = folder();
  run(
    at,
    `
import mrcfile, itertools
orders = itertools.cycle(itertools.permutations((1, 2, 3)))
for i, (dtype, shape) in enumerate(itertools.product(["i1", ">i2", "<u2", ">f4", "<f2", "<c8"], [(4, 5), (3, 4, 5), (2, 3, 4, 5), None])):
    with mrcfile.new(f"{i}.mrc", counting(shape or (3, 4, 5), dtype) - 7 * (dtype != "<u2")) as file:
        if shape is None: file.set_image_stack()
        file.voxel_size = (1.5, 2.5, 4)
        if shape == (3, 4, 5):
            file.header.mapc, file.header.mapr, file.header.maps = next(orders)
            file.header.nxstart, file.header.nystart, file.header.nzstart = -2, 3, 5
            file.header.ispg, file.header.cellb = 4, (90, 104.5, 90)
        else: file.header.origin = (10, -20, 30)
        if dtype[0] != ">":
            file.set_extended_header(np.frombuffer(b"X,Y,Z".ljust(80), "V1"))
            file.header.exttyp = b"CCP4"`,
  );
  for (const name of named(at, /mrc$/)) {
    expect(sentences(await convert(at(name), at(`${name}.same.map`)))).toEqual([]);
    expect(sentences(await convert(at(name), at(`${name}.h5`)))).toEqual([]);
    expect(sentences(await convert(at(`${name}.h5`), at(`${name}.back.mrc.gz`)))).toEqual([]);
  }
  const script = `
import mrcfile, io
names = [name for name in os.listdir() if name.endswith((".map", ".gz"))]
for name in names:
    log = io.StringIO()
    assert mrcfile.validate(name, log), (name, log.getvalue())
    with mrcfile.open(name.split(".")[0] + ".mrc") as a, mrcfile.open(name) as b:
        assert a.data.shape == b.data.shape and (a.data == b.data).all(), name
        assert a.extended_header.tobytes() == b.extended_header.tobytes(), name
        for key in "mode nxstart nystart nzstart mx my mz cella cellb mapc mapr maps ispg origin nlabl".split():
            same(a.header[key].tolist(), b.header[key].tolist(), (name, key))
out(len(names))`;
  expect(run(at, script)).toBe(48);
});

test("a part of a map stays in its place, and other arrays become valid maps", async () => {
  const at = folder();
  const script = `
import mrcfile
for name in ("em", "crystal"):
    with mrcfile.new(name + ".mrc", counting((6, 6, 6), "f4")) as file:
        file.voxel_size = (1.5, 2.5, 4)
        if name == "crystal": file.header.mapc, file.header.mapr, file.header.maps, file.header.ispg, file.header.nxstart = 3, 1, 2, 19, 10`;
  run(at, script);
  for (const name of ["em", "crystal"])
    await convert(at(`${name}.mrc`), at(`${name}.cut.mrc`), { region: "1:, 2:, 3:" });
  const axes = [..."zyx"].map((name) => ({ name, spacing: 0.2, unit: "nm" }));
  for (const dtype of ["bool", "uint8", "int32", "float64"]) {
    await convert(itemOf(counting([3, 4, 5], dtype), { axes }), at(`${dtype}.new.mrc`));
  }
  const check = `
import mrcfile, io
result = {}
for name in os.listdir():
    if name.count(".") < 2: continue
    assert mrcfile.validate(name, io.StringIO()), name
    with mrcfile.open(name) as file:
        h = file.header
        result[name.split(".")[0]] = [int(h.mode), file.voxel_size.tolist(), h.origin.tolist(), [int(h[n + "start"]) for n in ("nx", "ny", "nz")]]
out(result)`;
  const zero = [0, 0, 0];
  expect(run(at, check)).toEqual({
    em: [2, [1.5, 2.5, 4], [4.5, 5, 4], zero],
    crystal: [2, [1.5, 2.5, 4], zero, [13, 2, 1]],
    ...Object.fromEntries(
      Object.entries({ bool: 0, uint8: 6, int32: 2, float64: 2 }).map(([name, mode]) => [
        name,
        [mode, [2, 2, 2], zero, zero],
      ]),
    ),
  });
});

test("NRRD files in each of Teem's encodings return with the fields that Teem sees", async () => {
  const at = folder();
  const script = `
counting((2, 3, 4, 3), "<i2").tofile("values.raw")
HEADERS = {
    "plain": 'spacings: nan 0.5 -2 nan\\naxis mins: nan 1 10 0\\naxis maxs: nan 3 6 1\\ncenters: ??? cell node cell\\nlabels: "rgb" "east \\\\"1\\\\"" "north" ""\\nkinds: HSV-color space space time\\nold min: 0.5\\ncontent: a test\\nnote:=two\\\\nlines',
    "dwi": "space: left-anterior-superior\\nspace directions: (0,1,0) none (2,0,0.5) (0,0,-3)\\nspace origin: (1,2,3)\\nkinds: space list space space\\nthicknesses: nan nan nan 2.5\\nmeasurement frame: (0,1,0) (1,0,0) (0,0,1)\\nDWMRI_gradient_0000:=0 0 1",
    "scanner": 'space: scanner-xyz\\nspace directions: none (0,1,0) (2,0,0.5) (0,0,-3)\\nspace origin: (1,2,3)\\nkinds: 3-vector domain domain domain',
    "timed": "space: right-anterior-superior-time\\nspace directions: (0,1,0,0) (2,0,0,0) (0,0,3,0) (0,0,0,2)\\nspace origin: (1,2,3,4)\\nkinds: domain domain domain time",
    "flat": "space: right-anterior-superior\\nspace directions: none (0,1,0) (2,0,0.5) none\\nspace origin: (1,2,3)\\nkinds: vector domain domain list",
}
for (name, fields), encoding, order in zip(HEADERS.items(), ["raw", "ascii", "hex", "gzip", "bzip2"], ["big", "little"] * 3):
    with open("in.nhdr", "w") as file:
        file.write(f"NRRD0005\\ntype: short\\ndimension: 4\\nsizes: 3 4 3 2\\nendian: little\\nencoding: raw\\n{fields}\\ndata file: values.raw\\n")
    unu("save", "-i", "in.nhdr", "-f", "nrrd", "-e", encoding, "-en", order, "-o", name + ".nrrd")`;
  run(at, script);
  for (const name of named(at, /nrrd$/)) {
    expect([name, ...sentences(await convert(at(name), at(`${name}.h5`)))]).toEqual([name]);
    expect([name, ...sentences(await convert(at(`${name}.h5`), at(`${name}.back.nrrd`)))]).toEqual([name]);
  }
  const check = `
differences = []
for name in [name for name in os.listdir() if name.endswith(".back.nrrd")]:
    (a, values), (b, back) = teem(name.split(".")[0] + ".nrrd"), teem(name)
    same(values, back, name)
    differences += [f"{name.split('.')[0]} {key}: {b.get(key)}" for key in {*a, *b} if a.get(key) != b.get(key)]
out(differences)`;
  // The last spacing follows from the ends of its axis.
  expect(run(at, check)).toEqual(["plain spacings: nan 0.5 -2 0.5"]);
});

// ITK is the reference for MetaImage.
test.skipIf(!hasItk)("ITK and we agree on each other's files", async () => {
  const at = folder();
  run(at, MAKE_NIFTI);
  await convertAll(at, [[".mha"], [".z.mha", { compression: "gzip" }], [".mhd", { compression: "gzip" }], [".nrrd"]]);
  const wanted = run(
    at,
    `${CUT}
out({name: [source(name).affine.tolist(), source(name).get_fdata().squeeze().tolist()] for name in os.listdir() if name.endswith((".mha", ".mhd", ".nrrd"))})`,
  );
  const script = `
wanted = json.loads(open(args[1]).read())
for name, (matrix, values) in wanted.items():
    image = sitk.ReadImage(name)
    n = image.GetDimension()
    steps = np.reshape(image.GetDirection(), (n, n)) * image.GetSpacing()
    same(LPS @ np.r_[np.c_[steps[:3, :3], image.GetOrigin()[:3]], [[0, 0, 0, 1]]], matrix, name)
    array = sitk.GetArrayFromImage(image)
    same(array.transpose(2, 1, 0, 3) if image.GetNumberOfComponentsPerPixel() > 1 else array.T, values, name)
for name in ("oblique", "left"):
    image = sitk.GetImageFromArray(counting((3, 4, 5, 2), "f4"), isVector=True)
    lps = LPS @ AFFINES[name]
    image.SetSpacing((0.5, 0.75, 2))
    image.SetDirection((lps[:3, :3] / image.GetSpacing()).ravel())
    image.SetOrigin(lps[:3, 3])
    for ending in ("mha", "mhd", "nrrd", "nii"): sitk.WriteImage(image, f"itk-{name}.{ending}", True)
out([len(wanted), {name: matrix.tolist() for name, matrix in AFFINES.items()}])`;
  writeFileSync(at("wanted.json"), JSON.stringify(wanted));
  const [count, affines] = runItk(at, script, "wanted.json");
  expect(count).toBe(12 * 2 * 4);
  for (const name of named(at, /^itk.*(mha|mhd|nrrd|nii)$/)) {
    const { affine, values } = await look(at(name));
    expect(affine.flat(), name).toEqual(
      affines[/-(\w+)/.exec(name)[1]].flat().map((value) => expect.closeTo(value, 4)),
    );
    const interleaved = name.endsWith("nii") ? values.pick(null, 0).transpose(1, 2, 3, 0) : values;
    expect(interleaved.equals(counting([3, 4, 5, 2], "float32")), name).toBe(true);
  }
});
