// Parts of the files of netCDF4, pandas, PyTables, astropy and fpack, and what those tools make of them.
import { python } from "@x/testing";
import { expect, test } from "vitest";
import { convert, editHeader, verify } from "../src/index.ts";
import { folder, look, sentences } from "../test/items.ts";

const run = (at, script) => python(`import numpy as np, os, subprocess\nos.chdir(args[0])\n${script}`, at());

function climate() {
  const at = folder();
  run(
    at,
    `
import netCDF4
with netCDF4.Dataset("a.nc", "w") as f:
    f.title = "run 7"
    for name, size in ("time", None), ("lon", 4), ("nv", 2): f.createDimension(name, size)
    def add(name, dtype, dimensions, values, **attributes):
        v = f.createVariable(name, dtype, dimensions); v[...] = values; v.setncatts(attributes)
    add("time", "i4", ["time"], [0, 10, 20], bounds="spans")
    add("spans", "f8", ["time", "nv"], [[0, 1], [10, 11], [20, 21]])
    add("lon", "f8", ["lon"], [0, 1, 4, 16])
    add("lat", "f4", ["lon"], [50, 51, 53, 57])
    add("crs", "i4", [], 0)
    add("counts", "i4", ["time", "lon"], np.arange(12).reshape(3, 4), coordinates="lat", grid_mapping="crs")
    add("gaps", "u2", ["time"], np.ma.masked_equal([1, 2, 3], 2))
    f.createEnumType("u1", "sky", dict(clear=0, cloudy=1))
out(0)`,
  );
  return at;
}

test("a cut of a netCDF variable takes its bounds, coordinates, projection and global attributes along", async () => {
  const at = climate();
  expect(sentences(await convert(at("a.nc"), at("b.nc"), { item: "counts", region: "1:, ::-2" }))).toEqual([]);
  const found = run(
    at,
    `import netCDF4
with netCDF4.Dataset("b.nc") as f: out(dict(title=f.title, **{name: v[...].tolist() for name, v in f.variables.items()}))`,
  );
  expect(found).toEqual({
    title: "run 7",
    time: [10, 20],
    spans: [
      [10, 11],
      [20, 21],
    ],
    lon: [16, 1],
    lat: [57, 51],
    crs: 0,
    counts: [
      [7, 5],
      [11, 9],
    ],
  });
  expect(await verify(at("a.nc"))).toMatchObject({ ok: true, unchecked: [] });
});

test("netCDF's default fill value is a mark only where a value has it, and uneven coordinates are named", async () => {
  const at = climate();
  expect(sentences(await convert(at("a.nc"), at("counts.fits"), { item: "counts" }))).toEqual([
    "/counts: its coordinates or other facts in /lat, /crs are left out",
    "/counts: no FITS card can hold these attributes: ndx_coordinates_lon",
  ]);
  expect(sentences(await convert(at("a.nc"), at("gaps.fits"), { item: "gaps" }))).toEqual([]);
  expect(sentences(await convert(at("a.nc"), at("narrow.nc"), { item: "counts", dtype: "int16" }))).toEqual([]);
  await convert(at("a.nc"), at("wide.nc"), { item: "gaps", dtype: "int32" });
  const found = run(
    at,
    `import netCDF4; from astropy.io import fits
out([fits.getdata("counts.fits").dtype.name, fits.getheader("gaps.fits")["BLANK"], netCDF4.Dataset("wide.nc")["gaps"][:].tolist()])`,
  );
  expect(found).toEqual(["int32", 32767, [1, null, 3]]);
});

test("a mark for missing values that is set takes the type of its variable", async () => {
  const at = climate();
  await editHeader(at("a.nc"), { item: "counts", set: { _FillValue: 5 } });
  await editHeader(at("a.nc"), { item: "lat", set: { missing_value: 1e20 } });
  await expect(editHeader(at("a.nc"), { item: "gaps", set: { _FillValue: -1 } })).rejects.toThrow(/uint16/);
  const found = run(
    at,
    `import netCDF4; f = netCDF4.Dataset("a.nc")
out([f["counts"]._FillValue.dtype.name, f["counts"][1].tolist(), f["lat"].missing_value.dtype.name])`,
  );
  expect(found).toEqual(["int32", [4, null, 6, 7], "float32"]);
});

test("pandas reads some rows of its frame, and PyTables some columns of its table", async () => {
  const at = folder();
  run(
    at,
    `
import pandas as pd, tables
pd.DataFrame(dict(a=range(9), s=list("abcdefghi"), c=pd.Categorical(list("uvw" * 3)))).to_hdf("frame.h5", key="df", format="table", data_columns=["a"])
class Row(tables.IsDescription):
    x = tables.Int16Col(pos=0, dflt=7); s = tables.StringCol(4, pos=1); b = tables.Float32Col(pos=3, dflt=2.5)
    class n(tables.IsDescription):
        _v_pos = 2; p = tables.Int8Col(dflt=3); q = tables.Int8Col(dflt=4)
with tables.open_file("table.h5", "w") as f:
    f.create_table("/", "t", Row, filters=tables.Filters(1)).append([(i, b"r%d" % i, (i, -i), i / 2) for i in range(5)])
out(0)`,
  );
  expect(sentences(await convert(at("frame.h5"), at("rows.h5"), { item: "df/table", rows: "1:8:3" }))).toEqual([]);
  const part = { item: "t", columns: "n.p,n.q,b,s", rows: "3:" };
  expect(sentences(await convert(at("table.h5"), at("columns.h5"), part))).toEqual([]);
  const found = run(
    at,
    `
import pandas as pd, tables
with tables.open_file("columns.h5") as f:
    t = f.root.t
    table = [int(t.attrs.NROWS), str(t[:].tolist()), t.attrs.FIELD_1_NAME, [float(t.coldflts[name]) for name in ("b", "n/p", "n/q")]]
out([pd.read_hdf("rows.h5", "df", where="a > 1").values.tolist(), table])`,
  );
  expect(found).toEqual([
    [
      [4, "e", "v"],
      [7, "h", "v"],
    ],
    [2, "[((3, -3), 1.5, b'r3'), ((4, -4), 2.0, b'r4')]", "b", [2.5, 3, 4]],
  ]);
});

test("an HDU that leaves a converted file alone takes its inherited cards, and blanks that become 0 are named", async () => {
  const at = folder();
  run(
    at,
    `from astropy.io import fits
image = fits.ImageHDU(np.array([[1.5, np.nan]]), fits.Header(dict(INHERIT=True)), "SCI")
fits.HDUList([fits.PrimaryHDU(header=fits.Header(dict(TELESCOP="HST"))), image]).writeto("a.fits"); out(0)`,
  );
  await convert(at("a.fits"), at("a.h5"));
  await convert(at("a.h5"), at("b.h5"), { item: "SCI" });
  expect(sentences(await convert(at("a.h5"), at("b.fits"), { item: "SCI", dtype: "int16" }))).toEqual([
    "/SCI: 2 of 2 values were rounded or clamped to fit int16; 1 of them were missing (NaN), and are now 0",
  ]);
  const found = run(
    at,
    `import h5py; from astropy.io import fits
out([fits.getheader("b.fits")["TELESCOP"], h5py.File("b.h5")["SCI"].attrs["TELESCOP"]])`,
  );
  expect(found).toEqual(["HST", "HST"]);
});

test.each(["u1", "u2", "i4"])("ZDATASUM shows damage to %s pixels from before fpack", async (dtype) => {
  const at = folder();
  run(
    at,
    `from astropy.io import fits
fits.PrimaryHDU((np.arange(35) * 7).reshape(5, 7).astype("${dtype}")).writeto("good.fits", checksum=True)
data = bytearray(open("good.fits", "rb").read()); data[2883] ^= 1; open("bad.fits", "wb").write(data)
subprocess.run(["fpack", "good.fits", "bad.fits"], check=True); out(0)`,
  );
  expect((await verify(at("good.fits.fz"))).ok).toBe(true);
  expect((await verify(at("bad.fits.fz"))).faults[0].what).toMatch(/do not agree with its ZDATASUM/);
  expect(sentences(await convert(at("bad.fits.fz"), at("unpacked.fits")))[0]).toMatch(/ZDATASUM; it may be damaged/);
});

/** Has fpack compress an HDU, and a copy with one bit of its data flipped. Gives what verify says of each. */
async function verifyFpacked(hdu, ...flags) {
  const at = folder();
  run(
    at,
    `from astropy.io import fits
rng = np.random.default_rng(1)
${hdu}.writeto("good.fits", checksum=True)
data = bytearray(open("good.fits", "rb").read()); data[fits.open("good.fits")[-1].fileinfo()["datLoc"] + 403] ^= 1
open("bad.fits", "wb").write(data)
subprocess.run(["fpack", *${JSON.stringify(flags)}, "good.fits", "bad.fits"], check=True, capture_output=True); out(0)`,
  );
  const results = await Promise.all(["good", "bad"].map((name) => verify(at(`${name}.fits.fz`))));
  return results.map(({ faults, unchecked }) => [faults, unchecked].map((list) => list.map(({ what }) => what).join()));
}

test.each(["f4", "f8"])("ZDATASUM shows damage to lossless %s pixels", async (dtype) => {
  expect(await verifyFpacked(`fits.PrimaryHDU(rng.random((35, 41), "${dtype}"))`, "-g", "-q", "0")).toEqual([
    ["", ""],
    ["HDU 1 (COMPRESSED_IMAGE): its pixels do not agree with its ZDATASUM", ""],
  ]);
});

test("ZDATASUM shows damage to the rows of a compressed table", async () => {
  const table = `fits.BinTableHDU.from_columns([
  fits.Column("a", "3J", array=rng.integers(0, 9, (1500, 3))), fits.Column("b", "L", array=rng.random(1500) > 0.5),
  fits.Column("c", "I", bzero=32768, array=np.arange(1500, dtype="u2")), fits.Column("d", "5A", array=["M 13"] * 1500),
  fits.Column("e", "C", array=np.arange(1500) * 1j), fits.Column("f", "11X", array=rng.random((1500, 11)) > 0.5),
  fits.Column("g", "D", array=np.resize([np.nan, -0.0, np.inf], 1500))], fits.Header(dict(FZTILELN=700)))`;
  expect(await verifyFpacked(table, "-table")).toEqual([
    ["", ""],
    ["HDU 1: its rows do not agree with its ZDATASUM", ""],
  ]);
});

test.each([
  ["lossy", "fits.PrimaryHDU(rng.random((35, 41), 'f4'))", []],
  ["NaNs", "fits.PrimaryHDU(np.resize(np.float32([1, np.nan, -0.0, np.inf, 1e-42]), (35, 41)))", ["-g", "-q", "0"]],
  ["heap", "fits.BinTableHDU.from_columns([fits.Column('a', 'PJ', array=[np.arange(50)] * 900)])", ["-table"]],
])("a ZDATASUM that cannot be tested is named, and is no fault: %s", async (cause, hdu, flags) => {
  const [good] = await verifyFpacked(hdu, ...flags);
  expect(good).toEqual(["", expect.stringMatching(`its ZDATASUM, since .*${cause}`)]);
});

test.each(["earliest", "latest"])(
  "verify names the place of each damaged structure in the %s HDF5 format",
  async (libver) => {
    const at = folder();
    const damaged = run(
      at,
      `import h5py, re
with h5py.File("a.h5", "w", libver="${libver}") as f:
    g = f.create_group("g")
    for i in range(12): g.create_dataset(f"d{i}", data=np.arange(9), chunks=(2,), maxshape=(None if i else 9,))
    for i in range(12): g["d1"].attrs[f"a{i}"] = i
    g["text"] = np.array(["a", "b"], h5py.string_dtype())
whole = open("a.h5", "rb").read()
marks = {match.group().decode(): match.start() for match in re.finditer(b"TREE|HEAP|SNOD|GCOL|OHDR|FRHP|FHDB|BTHD|BTLF|EAHD|EAIB|EADB|FAHD|FADB", whole)}
for mark, place in marks.items(): open(mark, "wb").write(whole[:place] + b"XXXX" + whole[place + 4:])
out(list(marks))`,
    );
    expect((await verify(at("a.h5"))).ok).toBe(true);
    expect(damaged.length).toBeGreaterThan(3);
    for (const mark of damaged) expect((await verify(at(mark))).faults[0]?.what, mark).toMatch(/\/g/);
  },
);

test("cards with the names of the CF conventions change no value, and a turned plane leaves other axes alone", async () => {
  const at = folder();
  run(
    at,
    `from astropy.io import fits
cards = {"HIERARCH scale_factor": 2.0, "HIERARCH missing_value": 1, "CTYPE1": "RA---TAN", "CTYPE2": "DEC--TAN", "CROTA2": 30.0, "CTYPE3": "FREQ", "CDELT3": 2.0}
fits.PrimaryHDU(np.arange(8, dtype="i2").reshape(2, 2, 2), fits.Header(cards)).writeto("a.fits"); out(0)`,
  );
  await convert(at("a.fits"), at("a.h5"));
  expect(sentences(await convert(at("a.h5"), at("b.fits"), { region: ":, 0" }))).toEqual([]);
  expect(run(at, `from astropy.io import fits; out(fits.getdata("b.fits").tolist())`)).toEqual([
    [0, 1],
    [4, 5],
  ]);
});

test("columns can be listed as for fitscopy, and an attribute that would relabel one is named", async () => {
  const at = folder();
  run(
    at,
    `import h5py
with h5py.File("a.h5", "w") as f: f["t"] = np.zeros(2, [("a", "i2"), ("b", "i2"), ("a b", "i2")]); f["t"].attrs["TUNIT1"] = "m"
out(0)`,
  );
  for (const [columns, names] of [
    ["b;a", "b,a"],
    ["b a", "b,a"],
    ["a b", "a b"],
    ["b, a,", "b,a"],
  ]) {
    const result = await convert(at("a.h5"), at("a.fits"), { columns, overwrite: true });
    expect(sentences(result)).toEqual(["/t: no FITS card can hold these attributes: TUNIT1"]);
    expect((await look(at("a.fits"))).columns.map(({ name }) => name).join()).toBe(names);
  }
});

test("some rows of an astropy table keep their units and masks, and enums and references in columns are named", async () => {
  const at = folder();
  run(
    at,
    `import h5py; from astropy.table import MaskedColumn, Table
Table(dict(a=MaskedColumn([1, 2, 3], mask=[0, 1, 0], unit="m"))).write("a.h5", path="d", serialize_meta=True)
with h5py.File("a.h5", "r+") as f:
    f["t"] = np.array([(1, f.ref, 2)], [("sky", h5py.enum_dtype(dict(clear=1), "u1")), ("to", h5py.ref_dtype), ("n", "i2")])
subprocess.run(["gzip", "-k", "a.h5"], check=True); out(0)`,
  );
  expect(sentences(await convert(at("a.h5"), at("b.h5"), { item: "d", rows: "1:" }))).toEqual([]);
  const script = `from astropy.table import Table; a = Table.read("b.h5", path="d")["a"]; out([str(a.unit), a.tolist()])`;
  expect(run(at, script)).toEqual(["m", [null, 3]]);
  expect(sentences(await convert(at("a.h5"), at("d.fits"), { item: "d" }))[0]).toMatch(
    /__table_column_meta__ are left/,
  );
  expect(sentences(await convert(at("a.h5"), at("n.fits"), { item: "t", columns: "n" }))).toEqual([]);
  expect(sentences(await convert(at("a.h5"), at("t.fits"), { item: "t" }))).toEqual([
    "/t: column sky: its values are kept as integers, without the names that its enum gives them",
    "/t: column to: its references are kept as the text of their paths",
  ]);
  await expect(editHeader(at("a.h5.gz"), { set: { a: 1 } })).rejects.toThrow(/unpack it first/);
});
