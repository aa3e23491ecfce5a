// What the model makes of the attributes of CF, NeXus and ilastik, and of dimension scales.
import { serveBytes } from "@x/testing";
import { vec, zeros } from "ndvec";
import { evenSteps } from "ndvec/format";
import { MemoryFile } from "ndvec/io";
import { describe, expect, onTestFinished, test } from "vitest";
import { hdf5Format } from "../src/model/format.ts";
import { code, edit, foreignFile, open, ramp } from "./support.ts";

async function opened(source, options = {}) {
  const file = await hdf5Format.open(source, options);
  onTestFinished(() => file.close());
  return file;
}

/** A file of `{ path: [values, attributes] }`. Without values, a path is a group. */
function made(objects) {
  return edit(new MemoryFile(), async (file) => {
    for (const [path, [values, attributes = {}]] of Object.entries(objects)) {
      if (values) await file.write(path, values);
      else file.mkdir(path);
      for (const [name, value] of Object.entries(attributes))
        file.setAttribute(path, name, Array.isArray(value) ? vec(value) : value);
    }
  });
}

const itemOf = async (values, attributes, options?) =>
  (await opened(await made({ d: [values, attributes] }), options)).get("d");
const int16 = (values) => vec(values, "int16");
const float32 = (values) => vec(values, "float32");

describe("CF", () => {
  const packing = {
    scale_factor: 0.5,
    add_offset: 100,
    _FillValue: int16(-9),
    missing_value: int16([7, 8]),
    units: "K",
  };

  test("packed values are unpacked, and the missing ones are NaN", async () => {
    const item = await itemOf(int16([-9, 0, 7, 8, 3]), packing);
    expect([item.dtype, item.unit, item.nullValue]).toEqual(["float64", "K", undefined]);
    expect((await item.read()).toArray()).toEqual([NaN, 100, NaN, NaN, 101.5]);
    expect((await item.read({ offset: [4], shape: [1], into: zeros([1], "uint8") })).toArray()).toEqual([102]);
    expect(item.appliedAttributes.toSorted()).toEqual(Object.keys(packing).sort());
  });

  test("raw items and Hdf5File give the stored values, and keep the attributes that explain them", async () => {
    const source = await made({ d: [int16([-9, 3]), packing] });
    const item = await (await opened(source, { raw: true })).get("d");
    expect([(await item.read()).toArray(), item.unit, item.appliedAttributes]).toEqual([[-9, 3], undefined, []]);
    expect((await (await open(source)).read("d")).toArray()).toEqual([-9, 3]);
  });

  test("float32 factors give float32 only if that keeps all stored values apart", async () => {
    const narrow = await itemOf(int16([12345]), { scale_factor: float32(0.1) });
    const wide = await itemOf(int16([1, 2]), { scale_factor: float32(2 ** -10), add_offset: float32(2 ** 20) });
    expect([narrow.dtype, wide.dtype]).toEqual(["float32", "float64"]);
    expect((await narrow.read({ into: zeros([1]) })).get(0)).toBe(12345 * Math.fround(0.1));
    expect((await wide.read()).toArray()).toEqual([2 ** 20 + 2 ** -10, 2 ** 20 + 2 ** -9]);
  });

  test("_Unsigned applies to the values, the fill value and the valid range", async () => {
    const attributes = { _Unsigned: "true", _FillValue: int16(-1), valid_range: int16([0, -6]), scale_factor: 2 };
    expect((await (await itemOf(int16([-1, -3, -6, 1]), attributes)).read()).toArray()).toEqual([NaN, NaN, 131_060, 2]);
    const bytes = await itemOf(vec([-2, -1], "int8"), { _Unsigned: "true", _FillValue: vec(-1, "int8") });
    expect([bytes.dtype, bytes.nullValue, (await bytes.read()).toArray()]).toEqual(["uint8", 255, [254, 255]]);
  });

  test("without packing, floats get NaN and integers a null value", async () => {
    expect((await (await itemOf(float32([1e20, 2]), { missing_value: 1e20 })).read()).toArray()).toEqual([NaN, 2]);
    const item = await itemOf(vec([-1n, 5n, 9n]), { _FillValue: -1n, missing_value: 9 });
    expect([item.nullValue, (await item.read()).toArray()]).toEqual([-1n, [-1n, 5n, -1n]]);
    expect((await item.read({ into: zeros([3]) })).toArray()).toEqual([NaN, 5, NaN]);
  });

  test("bounds and map projections do not make the default ambiguous", async () => {
    const source = await made({
      tas: [ramp([2]), { grid_mapping: "crs: lat", coordinates: "lat" }],
      lat: [ramp([2]), { bounds: "lat_bounds" }],
      lat_bounds: [ramp([2, 2])],
      crs: [vec(0)],
    });
    expect((await (await opened(source)).get()).path).toBe("/tas");
  });

  test("attributes that do not fit are left as attributes, with a warning", async () => {
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    const item = await itemOf(int16([32767]), { _FillValue: 1e20, scale_factor: "2" }, { onWarning });
    expect([warnings.length, (await item.read()).toArray()]).toEqual([0, [32767]]);
    expect(warnings).toEqual([expect.stringMatching(/without applying scale_factor and _FillValue/)]);
    expect([item.dtype, item.nullValue, item.appliedAttributes]).toEqual(["int16", undefined, []]);
  });
});

test.each([
  ["falling", [3, 2, 1], { origin: 3, spacing: -1 }],
  ["one value", [7], { origin: 7 }],
  [
    "rounded to float32",
    Float32Array.from({ length: 7200 }, (_, i) => -179.975 + i * 0.05),
    { origin: -179.975, spacing: 0.05 },
  ],
  ["uneven", [0, 1, 2.001, 3], {}],
  ["constant", [2, 2], {}],
  ["with a gap", [0, NaN, 2], {}],
  ["too coarse to tell", Float32Array.of(2 ** 24, 2 ** 24 + 2, 2 ** 24 + 6), {}],
])("coordinates: %s", (_, values, line) => {
  expect(evenSteps(values, values instanceof Float32Array ? 2 ** -24 : 2 ** -53)).toEqual(line);
});

test("dimension scales name the axes, and a bare dimension is no item", async () => {
  const path = await foreignFile((file) => {
    const scale = (name, data, title = name) => {
      const dataset = file.create_dataset({ name, data });
      dataset.make_scale(title);
      return dataset;
    };
    scale("depth", Float64Array.of(10, 12.5)).create_attribute("units", "m");
    scale("level", Float64Array.of(1, 2, 4));
    scale("band", ["red", "green"]);
    scale("n", new Float32Array(2), "This is a netCDF dimension but not a netCDF variable.   2");
    const data = file.create_group("g").create_dataset({ name: "d", data: new Int8Array(24), shape: [2, 3, 2, 2] });
    for (const [axis, name] of ["depth", "level", "band", "n"].entries()) data.attach_scale(axis, `/${name}`);
  });
  const file = await opened(path);
  const item = await file.get();
  expect([item.path, item.appliedAttributes]).toEqual(["/g/d", ["DIMENSION_LIST"]]);
  expect(item.axes).toEqual([
    { name: "depth", origin: 10, spacing: 2.5, unit: "m" },
    { name: "level" },
    { name: "band", labels: ["red", "green"] },
    { name: "n" },
  ]);
  expect((await file.list()).map(({ name }) => name)).toEqual(["band", "depth", "g", "level"]);
  expect([(await file.get("n")).kind, (await file.get("level")).axes]).toEqual(["unreadable", [{ name: "level" }]]);
});

describe("NeXus", () => {
  const scan = (group, signal = {}) => ({
    "entry/data": [undefined, group],
    "entry/data/counts": [ramp([2, 3]), signal],
    "entry/data/angle": [vec([5, 7]), { units: "deg" }],
    "entry/data/time": [vec([0, 10, 20, 30]), { units: "us" }],
  });
  const AXES = [
    { name: "angle", origin: 5, spacing: 2, unit: "deg" },
    { name: "time", origin: 5, spacing: 10, unit: "us" },
  ];

  test("the default is followed to its signal, whose axes can be the edges of bins", async () => {
    const source = await made({
      "/": [undefined, { default: "entry" }],
      entry: [undefined, { default: "data" }],
      ...scan({ signal: "counts", axes: ["angle", "time"] }),
      "entry/monitor": [undefined, { signal: "counts" }],
      "entry/monitor/counts": [ramp([2])],
    });
    expect(await (await opened(source)).get()).toMatchObject({ path: "/entry/data/counts", axes: AXES });
  });

  test.each([
    ["marks on the signal itself", scan({}, { signal: "1", axes: "angle:time" }), AXES],
    ["a dot", scan({ signal: "counts", axes: [".", "time"] }), [{}, AXES[1]]],
    ["indices", scan({ signal: "counts", axes: "time", time_indices: 1n }), [{}, AXES[1]]],
    [
      "indices against the list",
      scan({ signal: "counts", axes: ["time", "angle"], time_indices: 1n, angle_indices: 0n }),
      AXES,
    ],
    ["a missing axis", scan({ signal: "counts", axes: ["angle", "gone"] }), [AXES[0], { name: "gone" }]],
  ])("the only signal is the default: %s", async (_, objects, axes) => {
    const item = await (await opened(await made(objects))).get();
    expect([item.path, item.axes]).toEqual(["/entry/data/counts", axes]);
  });

  test.each([
    [1, 2],
    ["2", "1"],
  ])("axes numbered %j and %j are placed by their lengths, and a monitor is passed over", async (angle, time) => {
    const objects = scan({}, { signal: 1 });
    objects["entry/data/angle"] = [vec([5, 7]), { units: "deg", axis: angle }];
    objects["entry/data/time"] = [vec([0, 10, 20, 30]), { units: "us", axis: time }];
    const monitor = { monitor: [undefined, { NX_class: "NXmonitor" }], "monitor/data": [ramp([2]), { signal: 1 }] };
    expect((await (await opened(await made({ ...objects, ...monitor }))).get()).axes).toEqual(AXES);
  });

  test("a signal that is a link is the default, and its scaling field is named", async () => {
    const path = await foreignFile((file) => {
      file.create_dataset({ name: "frames", data: Int8Array.of(1, 2) });
      const group = file.create_group("data");
      group.create_attribute("signal", "counts");
      group.create_soft_link("/frames", "counts");
      group.create_dataset({ name: "counts_offset", data: Int8Array.of(5) });
    });
    const warnings = [];
    const item = await (await opened(path, { onWarning: (message) => warnings.push(message) })).get();
    expect([item.path, (await item.read()).toArray()]).toEqual(["/data/counts", [1, 2]]);
    expect(warnings).toEqual([expect.stringMatching(/without applying counts_offset/)]);
  });

  test("a default that leads nowhere leaves several arrays ambiguous", async () => {
    const source = await made({ "/": [undefined, { default: "gone" }], a: [ramp([1])], b: [ramp([1])] });
    await expect((await opened(source)).get()).rejects.toThrow(code("ambiguous"));
  });
});

describe("ilastik", () => {
  const tags = (keys, resolution = 0) =>
    JSON.stringify({ axes: [...keys].map((key) => ({ key, resolution, description: "" })) });
  const um = (name, spacing) => ({ name, spacing, unit: "um" });

  test.each([
    [
      [2, 2],
      { axistags: tags("xy", 0.5) },
      [
        { name: "x", spacing: 0.5 },
        { name: "y", spacing: 0.5 },
      ],
    ],
    [
      [2, 2, 2, 3],
      { axistags: tags("xyzc"), element_size_um: [3, 2, 1] },
      [um("x", 1), um("y", 2), um("z", 3), { name: "c" }],
    ],
    [[2, 2, 2, 2], { element_size_um: [3, 2, 1] }, [{}, um("z", 3), um("y", 2), um("x", 1)]],
    [[2, 2, 2, 3], { element_size_um: [3, 2, 1] }, [{}, {}, {}, {}]],
    [[2, 2], { element_size_um: float32([0.3, 0.1]) }, [um("y", 0.3), um("x", 0.1)]],
    [[2, 2, 3], { IMAGE_SUBCLASS: "IMAGE_TRUECOLOR" }, [{ name: "y" }, { name: "x" }, { name: "c" }]],
    [[2, 2], { axistags: tags("zyx") }, [{}, {}]],
    [[2], { axistags: "{" }, [{}]],
  ])("%j with %j", async (shape, attributes, axes) => {
    expect((await itemOf(ramp(shape), attributes)).axes).toEqual(axes);
  });

  test("a depth that has no axis is named", async () => {
    const item = await itemOf(ramp([2, 2]), { element_size_um: [3, 2, 1] });
    expect([item.axes, item.caveats]).toEqual([[um("y", 2), um("x", 1)], [expect.stringMatching(/depth of 3/)]]);
  });
});

describe("a remote file of a hundred groups", () => {
  const bytes = edit(new MemoryFile(), async (file) => {
    for (let i = 0; i < 100; i++) {
      await file.write(`scan${i}/image`, zeros([128, 128]));
      await file.write(`scan${i}/position`, vec([i, 1]));
      file.setAttribute(`scan${i}`, "title", `scan ${i}`);
    }
  }).then((file) => file.bytes());

  test("Hdf5File fetches under a tenth of it, and can answer every question", async () => {
    const served = await serveBytes(await bytes);
    const file = await open(served.url);
    expect([(await file.read("scan57/position")).toArray(), file.getAttribute("scan99", "title")]).toEqual([
      [57, 1],
      "scan 99",
    ]);
    expect(served.bytesSent).toBeLessThan((await bytes).length / 10);
  });

  test("the model fetches only what is looked at", async () => {
    const served = await serveBytes(await bytes);
    const file = await opened(served.url);
    expect((await (await file.get("scan57/position")).read()).toArray()).toEqual([57, 1]);
    expect(served.bytesSent).toBeLessThan((await bytes).length / 50);
    expect((await (await file.get("scan3")).attributes()).get("title").get()).toBe("scan 3");
    const kinds = [];
    for await (const { kind } of file.walk()) kinds.push(kind);
    expect(kinds).toEqual(["group", ...Array(100).fill(["group", "array", "array"]).flat()]);
  });

  test("opening can be cancelled while the structure is fetched", async () => {
    const controller = new AbortController();
    let requests = 0;
    const { url } = await serveBytes(await bytes, () => void (++requests === 3 && controller.abort()));
    await expect(open(url, { signal: controller.signal })).rejects.toThrow(/abort/i);
    expect(requests).toBeLessThan(50);
  });
});
