import fs from "node:fs";
import { FitsHeader, writeImage, writeTable } from "@x/fits";
import { Hdf5File } from "@x/hdf5";
import { exportImage, exportVolume, importImage, VolumeExportInfo } from "@x/volume";
import { table, vec } from "ndvec";
import { expect, test } from "vitest";
import { counting, workspace } from "./ndx.ts";

async function writeHdf5(path, write) {
  const file = await Hdf5File.open(path, { mode: "new" });
  await write(file);
  await file.close();
}

test("info and header describe a file, as text and as JSON", async () => {
  const { ndx, json, at } = workspace();
  await writeImage(at("a.fits"), counting([4, 6]), {
    compression: "RICE_1",
    header: new FitsHeader({ EXTNAME: "SCI", BIG: 2n ** 60n + 1n }),
  });
  expect((await ndx("info a.fits")).stdout.split("\n")).toEqual([
    "a.fits: FITS",
    "hdu  name  kind   shape   dtype  chunks  compression",
    "0          empty",
    "1    SCI   array  [4, 6]  int16  [1, 6]  RICE_1",
    "",
  ]);
  expect((await ndx("header a.fits --hdu sci")).stdout).toMatch(/^EXTNAME = 'SCI {5}'$/m);
  expect((await ndx("header a.fits --json")).stdout).toContain('{"key":"BIG","value":1152921504606846977,');
  await writeHdf5(at("a.h5"), (file) => file.setAttribute("/", "__proto__", vec([1.5, NaN])));
  expect(Object.entries((await json("header a.h5")).items[0].attributes)).toEqual([["__proto__", [1.5, "NaN"]]]);
});

test("stats leave out NaN and null cells", async () => {
  const { json, at } = workspace();
  await writeImage(
    at("a.fits"),
    vec(
      [
        [1, NaN],
        [3, 8],
      ],
      "float32",
    ),
  );
  expect((await json("stats a.fits")).items).toMatchObject([
    { hdu: 0, count: 3, nanCount: 1, min: 1, max: 8, mean: 4 },
  ]);
  expect((await json("stats a.fits --region :,0")).items).toMatchObject([{ count: 2, std: 1 }]);
  await writeTable(at("t.fits"), table([{ name: "n", values: vec([5, -99], "int16"), nulls: vec([false, true]) }]));
  expect((await json("stats t.fits")).items).toMatchObject([{ column: "n", count: 1, nanCount: 1, min: 5 }]);
});

test("table prints exact values, aligned, as CSV and as JSON lines", async () => {
  const { ndx, at } = workspace();
  await writeTable(
    at("t.fits"),
    table([
      { name: "id", values: vec([2n ** 63n - 1n, 7n, 8n]), nulls: vec([false, true, false]) },
      { name: "flux", unit: "Jy", values: vec([0.1, -2, NaN], "float32") },
      { name: "=note", values: vec(["=1+1", 'a,"b";@c', " -x"]) },
      { name: "list", values: [vec([0.1 + 0.2, 1]), vec([]), vec([3])] },
    ]),
  );
  const lines = async (flags) => (await ndx(`table t.fits ${flags}`)).stdout.trimEnd().split("\n");
  expect(await lines("--csv")).toEqual([
    "id,flux,'=note,list",
    `9223372036854775807,0.1,'=1+1,"[0.30000000000000004,1]"`,
    `,-2,"a,""b"";'@c",[]`,
    "8,nan,' -x,[3]",
  ]);
  expect(await lines("--json --columns FLUX,id --rows 1:")).toEqual(['{"flux":-2,"id":null}', '{"flux":"NaN","id":8}']);
  expect(await lines("--columns list,flux --rows ::2")).toEqual([
    "list                     flux",
    "                           Jy",
    "[0.30000000000000004,1]   0.1",
    "[3]                       nan",
  ]);
});

test("table keeps its heading, its step and each null in place over many rows", async () => {
  const { ndx, at } = workspace();
  const rows = Array.from({ length: 10_000 }, (_, i) => i);
  const lists = rows.map((i) => new Array(i % 3).fill(i));
  await writeTable(
    at("t.fits"),
    table([
      { name: "n", values: vec(rows, "int32"), nulls: vec(rows.map((i) => i % 5 === 0)) },
      {
        name: "list",
        values: lists.map((list) => vec(list, "int32")),
        nulls: vec(lists.flat().map((i) => i % 11 === 0)),
      },
    ]),
  );
  const shown = rows.filter((i) => i % 7 === 0);
  const lines = async (style) => (await ndx(`table t.fits ${style} --rows ::7`)).stdout.trimEnd().split("\n");
  expect((await lines("--json")).map((line) => JSON.parse(line))).toEqual(
    shown.map((i) => ({ n: i % 5 ? i : null, list: lists[i].map(() => (i % 11 ? i : null)) })),
  );
  expect((await lines("--csv")).map((line) => line.split(",")[0])).toEqual([
    "n",
    ...shown.map((i) => (i % 5 ? `${i}` : "")),
  ]);
});

test("compare goes across formats and dtypes, and finds the first difference", async () => {
  const { ndx, at } = workspace();
  await writeImage(
    at("a.fits"),
    vec(
      [
        [1, NaN],
        [3, 4],
      ],
      "float32",
    ),
  );
  await exportImage(
    vec([
      [1, NaN],
      [3, 4],
    ]),
    at("same.tif"),
  );
  await exportImage(
    vec([
      [1, NaN],
      [3.25, 4.5],
    ]),
    at("near.tif"),
  );
  await writeImage(at("big.fits"), vec([2n ** 53n + 1n]));
  await writeHdf5(at("big.h5"), (file) => file.write("d", vec([2 ** 53])));
  const results = await Promise.all(
    [
      "a.fits same.tif",
      "a.fits near.tif",
      "a.fits near.tif --tolerance 0.5",
      "a.fits near.tif --rtol 0.1",
      "big.fits big.h5",
      "a.fits big.h5",
    ].map((line) => ndx(`compare ${line}`)),
  );
  expect(results.map(({ status, stdout }) => `${status} ${stdout.trim()}`)).toEqual([
    "0 the same 4 values",
    "1 2 of 4 values differ, by up to 0.5; the first is at [1, 0]: 3 and 3.25",
    "0 the same 4 values",
    "1 1 of 4 values differ, by up to 0.5; the first is at [1, 1]: 4 and 4.5",
    "1 1 of 1 values differ, by up to 1; the first is at [0]: 9007199254740993 and 9007199254740992",
    "1 different: the shapes are [2, 2] and [1]",
  ]);
});

test("compare pairs the columns of tables", async () => {
  const { json, at } = workspace();
  const rows = (last) => table({ name: vec(["a", "b"]), list: [vec([1]), vec([2, last])] });
  await writeTable(at("a.fits"), rows(3));
  await writeHdf5(at("a.h5"), (file) => file.writeTable("t", rows(4)));
  expect(await json("compare a.fits a.h5")).toMatchObject({
    same: false,
    pairs: [{ compared: 5, different: 1, first: { column: "list", index: [1, 1], a: 3, b: 4 } }],
  });
});

test("a preview has the first row of FITS at the bottom, and of a TIFF at the top", async () => {
  const { ndx, at } = workspace();
  const red = async (line) => {
    await ndx(`preview ${line} p.png --stretch linear --force`);
    return (await importImage(at("p.png"))).pick(null, null, 0).toArray();
  };
  const cube = vec([
    [
      [0, 0],
      [9, 0],
    ],
    [
      [0, 1],
      [2, 3],
    ],
    [
      [0, 0],
      [0, NaN],
    ],
  ]);
  await writeImage(at("a.fits"), cube, { header: new FitsHeader({ CTYPE3: "FREQ" }) });
  await exportImage(cube.pick(1), at("a.tif"));
  expect(await red("a.fits")).toEqual([
    [170, 255],
    [0, 85],
  ]);
  expect(await red("a.tif")).toEqual([
    [0, 85],
    [170, 255],
  ]);
  expect(await red("a.fits --project max")).toEqual([
    [255, 85],
    [0, 28],
  ]);
  expect((await ndx("preview p.png p.png --force")).status).toBe(1);
  expect(fs.existsSync(at("p.png"))).toBe(true);
});

test("stats leave out the null cells of a FITS table that is kept in HDF5", async () => {
  const { ndx, json, at } = workspace();
  const n = { name: "n", values: vec([1, -999, 3], "int32"), nulls: vec([false, true, false]) };
  await writeTable(at("a.fits"), table([n]));
  await ndx("convert a.fits a.h5");
  expect((await json("stats a.h5")).items).toMatchObject([{ column: "n", count: 2, nanCount: 1, min: 1, mean: 2 }]);
});

test("a group stands for all in it", async () => {
  const { ndx, json, at } = workspace();
  await writeHdf5(at("a.h5"), async (file) => {
    await file.write("g/in/a", counting([2, 3]));
    await file.write("gap", counting([4]));
  });
  await writeImage(at("a.fits"), counting([2, 3]));
  expect((await json("info a.h5 --dataset g")).items.map(({ path }) => path)).toEqual(["/g", "/g/in", "/g/in/a"]);
  expect((await json("stats a.h5 --dataset g")).items).toMatchObject([{ path: "/g/in/a", max: 5 }]);
  expect((await ndx("compare a.h5 a.fits --dataset g")).stdout).toBe("the same 6 values\n");
});

test("cells of another shape differ, though their values are in one order", async () => {
  const { ndx, at } = workspace();
  await writeTable(at("a.fits"), table({ m: counting([1, 2, 3]) }));
  await writeTable(at("b.fits"), table({ m: counting([1, 3, 2]) }));
  expect(await ndx("compare a.fits b.fits")).toMatchObject({
    status: 1,
    stdout: "different: the cells of column m are [2, 3] and [3, 2]\n",
  });
});

test("a preview makes its folder", async () => {
  const { ndx, at, files } = workspace();
  await writeImage(at("a.fits"), counting([2, 3]));
  await ndx("preview a.fits new/a.png");
  expect(files()).toContain("new/a.png");
});

test("a file of no known format is told all the formats", async () => {
  const { ndx, at } = workspace();
  fs.writeFileSync(at("a.dat"), "hello");
  expect((await ndx("info a.dat")).stderr).toMatch(/the formats are fits, hdf5, .*tiff, png/);
});

test("info shows each axis, and --item chooses in any format", async () => {
  const { ndx, json, at } = workspace();
  const resolution = { x: 0.5, y: 0.25, z: 2, unit: "mm" };
  await exportVolume(counting([2, 3, 4]), new VolumeExportInfo(at("a.tif"), { resolution }));
  await ndx("convert a.tif a.h5");
  await ndx("convert a.tif a.fits");
  for (const line of ["a.tif --item data", "a.h5 --item data", "a.fits --item 0"]) {
    expect((await ndx(`info ${line}`)).stdout).toContain("z 2 mm, y 0.25 mm, x 0.5 mm");
  }
  expect((await json("info a.tif")).items[0].axes[0]).toEqual({ name: "z", spacing: 2, unit: "mm" });
  expect((await json("header a.tif")).items[0].attributes).toMatchObject({
    "resolution.x": 0.5,
    "resolution.unit": "mm",
  });
  expect((await ndx("compare a.h5 a.fits --item data --item-b 0")).status).toBe(0);
});

test("a lone image is a volume of depth 1", async () => {
  const { json, at } = workspace();
  await exportImage(counting([3, 4], "uint8"), at("a.png"));
  expect(await json("info a.png")).toMatchObject({ format: "volume", files: ["a.png"], items: [{ shape: [1, 3, 4] }] });
});

test("@x/cli/picture keeps its exports", async () => {
  expect(Object.keys(await import("../src/picture.ts")).sort()).toEqual(["COLORMAPS", "STRETCHES", "renderPicture"]);
});
