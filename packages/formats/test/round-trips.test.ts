// Keep it or name it, for every pair of formats in the table.
import fc from "fast-check";
import { table, vec, zeros } from "ndvec";
import { itemAt, plainUnit, tableItem } from "ndvec/format";
import { expect, test } from "vitest";
import { convert, FORMATS } from "../src/index.ts";
import { counting, folder, itemOf, look, sentences } from "./items.ts";

const ENDINGS = FORMATS.filter(({ create }) => create).map(({ extensions }) => extensions[0]);
const GENERAL = [".fits", ".h5", ".npy", ".npz", ".zarr"];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const defined = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

const NAMES = [
  ["y", "x"],
  ["y", "x", "c"],
  ["c", "y", "x"],
  ["z", "y", "x"],
  ["x", "y", "z"],
  ["t", "y", "x"],
  ["t", "z", "y", "x", "c"],
  ["FREQ", "lat", "lon"],
  [undefined, undefined],
  [undefined, undefined, undefined],
  ["time"],
];

function axisOf(name) {
  const extent = name === "c" ? fc.constant(3) : fc.integer({ min: 2, max: 5 });
  const units = name === "t" ? ["s", "ms"] : ["µm", "mm", "nm"];
  const measured = fc.record({
    spacing: maybe(fc.constantFrom(0.25, 2, 1.7, 1e-3, -0.5)),
    origin: maybe(fc.constantFrom(-3.5, 100)),
    unit: maybe(fc.constantFrom(...units)),
  });
  const labelled = fc.record({ labels: maybe(fc.constantFrom(["DAPI", "GFP", "a<b"], ["é", "b", "c"])) });
  return fc.tuple(extent, name === "c" ? labelled : measured).map(([n, facts]) => [n, defined({ name, ...facts })]);
}

const arrays = fc
  .record({
    axes: fc.constantFrom(...NAMES).chain((names) => fc.tuple(...names.map(axisOf))),
    dtype: fc.constantFrom("uint8", "uint8", "int8", "uint16", "int16", "int32", "uint64", "float32", "float64"),
    unit: maybe(fc.constantFrom("K", "Jy/beam")),
    hasAffine: fc.boolean(),
    hasNull: fc.boolean(),
    attributes: fc.record({ GAIN: maybe(fc.constant(vec(1.5))), LIST: maybe(fc.constant(vec([1, 2]))) }),
  })
  .map(({ axes, dtype, unit, hasAffine, hasNull, attributes }) => {
    const shape = axes.map(([extent]) => extent);
    const facts = { axes: axes.map(([, axis]) => axis), unit };
    if (hasAffine && ["x", "y", "z"].every((name) => facts.axes.some((axis) => axis.name === name))) {
      for (const axis of facts.axes) if (/^[xyz]$/.test(axis.name)) Object.assign(axis, { spacing: 2, unit: "mm" });
      facts.affine = [
        [0, -2, 0, 10],
        [2, 0, 0, -20],
        [0, 0, 2, 5],
        [0, 0, 0, 1],
      ];
    }
    if (hasNull && dtype === "uint16") facts.nullValue = 1;
    return itemOf(
      counting(shape, "float64")
        .map((i) => i % 100)
        .astype(dtype),
      facts,
      defined(attributes),
    );
  });

const isClose = (a, b = 0) => Math.abs(a - b) <= 1e-5 * Math.abs(a);
const isSameUnit = (a, b = "") => plainUnit(a) === plainUnit(b);

/** A format may have the same length or time in another unit. */
const SIZES = { mm: 1e-3, um: 1e-6, nm: 1e-9, Angstrom: 1e-10, s: 1, ms: 1e-3 };
function inUnit(axis, unit = "") {
  const factor = SIZES[plainUnit(axis.unit ?? "")] / SIZES[plainUnit(unit)];
  return factor ? { ...axis, spacing: axis.spacing * factor, origin: (axis.origin ?? 0) * factor, unit } : axis;
}

/** An array without the axes of extent 1 that a format has added, since it has fixed places for the others. */
function withoutFillers(array, { shape }) {
  const kept = [...array.shape.keys()].filter((axis) => array.shape[axis] > 1);
  if (array.shape.length <= shape.length) return array;
  const values = array.values.reshape(kept.map((axis) => array.shape[axis]));
  return { ...array, values, axes: kept.map((axis) => array.axes[axis]) };
}

/** For each fact that `after` lacks, what a loss that names it would have to match. */
function missingFacts(given, returned) {
  const before = withoutFillers(given, { shape: [] });
  const after = withoutFillers(returned, before.values);
  const missing = [];
  const byName = before.axes.map(({ name }) => after.axes.findIndex((axis) => name && axis.name === name));
  const isPaired = after.axes.length === before.axes.length && !byName.includes(-1);
  for (const [i, axis] of before.axes.entries()) {
    const place = byName[i] < 0 && after.axes.length === before.axes.length ? i : byName[i];
    const twin = inUnit(after.axes[place] ?? {}, axis.unit);
    const isKept = {
      name: axis.name === twin.name,
      spacing: isClose(axis.spacing, twin.spacing),
      origin: isClose(axis.origin, twin.origin),
      unit: axis.unit && isSameUnit(axis.unit, twin.unit),
      labels: String(axis.labels) === String(twin.labels),
    };
    for (const fact of Object.keys(axis)) {
      // An axis that has lost its name on the way is called by its place, or by the name that it was given.
      const which = byName[i] < 0 ? "" : `${axis.name}\\b`;
      if (!isKept[fact]) missing.push(new RegExp(`${fact}[a-z, ]* of axis ${which}${axis.unit ? "" : "|no unit"}`));
    }
  }
  if (before.unit && before.unit !== after.unit) missing.push(/unit of the values/);
  if (before.affine?.flat().some((value, i) => !isClose(value, after.affine?.flat()[i]))) missing.push(/affine/);
  if (before.nullValue !== undefined && before.nullValue !== after.nullValue) missing.push(/missing value/);
  for (const name of ["GAIN", "LIST"].filter((each) => before.attributes.has(each))) {
    const [had, has] = [before, after].map(({ attributes }) => String(attributes.get(name)?.toArray()));
    if (had !== has) missing.push(new RegExp(`${name}|FITS header`));
  }
  const values = isPaired ? after.values.transpose(byName) : after.values;
  if (String([...before.values]) !== String([...values])) {
    missing.push(/mapped|rounded|clamped|lossy|JPEG|palette|colours|bands|name[a-z, ]* of axis/);
  }
  return missing;
}

/** The losses of each step, or nothing if a format refuses the array with a clear error. */
async function travel(source, targets) {
  const losses = [];
  for (const [i, target] of targets.entries()) {
    try {
      losses.push(...sentences(await convert(i === 0 ? source : targets[i - 1], target)));
    } catch (error) {
      if (
        !["unsupported", "invalid-argument"].includes(error.code) ||
        GENERAL.some((ending) => target.endsWith(ending))
      )
        throw error;
      return undefined;
    }
  }
  return losses.join("\n");
}

function expectKeptOrNamed(before, after, losses) {
  expect(missingFacts(before, after).filter((words) => !words.test(losses))).toEqual([]);
}

test.each(ENDINGS)(
  "each fact of an array returns from %s through every format, or is among the losses",
  async (first) => {
    const at = folder();
    let [count, returned] = [0, 0];
    const property = fc.asyncProperty(arrays, async (item) => {
      const start = at(`${count++}/a${first}`);
      const written = await travel(item, [start]);
      fc.pre(written !== undefined);
      const before = await look(start);
      expectKeptOrNamed({ ...item, values: await item.read(), attributes: await item.attributes() }, before, written);
      for (const second of ENDINGS) {
        const [there, back] = [at(`${count++}/b${second}`), at(`${count++}/c${first}`)];
        const losses = await travel(start, [there, back]);
        if (losses === undefined) continue;
        expectKeptOrNamed(before, await look(back), losses);
        returned++;
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true });
    expect(returned).toBeGreaterThanOrEqual(4 * GENERAL.length);
  },
);

const columns = fc.record({
  name: fc.constantFrom("a", "a", "B", "", "x__null", "r", "i"),
  unit: maybe(fc.constant("km")),
  kind: fc.constantFrom("int32", "uint64", "float32", "bool", "complex64", "text", "matrix", "lists", "nulls", "empty"),
});

function columnOf({ name, unit, kind }, rows) {
  const special = {
    text: () => ({ values: zeros([rows]).map((_, i) => `row ${i}`, "string") }),
    matrix: () => ({ values: counting([rows, 2, 3]) }),
    lists: () => ({ values: Array.from({ length: rows }, (_, i) => counting([i], "float64")) }),
    nulls: () => ({ values: counting([rows]), nulls: zeros([rows]).map((_, i) => i === 1, "bool") }),
    empty: () => ({ values: zeros([rows, 0], "int16") }),
  };
  return { name, unit, ...(special[kind]?.() ?? { values: counting([rows], kind) }) };
}

function cells({ name, unit, values, nulls }) {
  const flags = nulls?.elements() ?? [];
  const plain = Array.isArray(values) ? values.map((row) => row.toArray()) : values.toArray();
  return {
    name,
    unit,
    dtype: [values].flat()[0].dtype,
    cells: plain.map((cell, row) => (nulls && flags[row] ? null : cell)),
  };
}

test.each([
  [".fits", ".h5"],
  [".h5", ".fits"],
  [".h5", ".h5"],
  [".fits", ".fits.gz"],
  [".fits", ".zarr"],
  [".zarr", ".h5"],
  [".zarr", ".zarr.zip"],
])("a table returns whole from %s through %s", (first, second) => {
  const at = folder();
  let count = 0;
  const property = fc.asyncProperty(fc.array(columns, { minLength: 1, maxLength: 5 }), async (kinds) => {
    const rows = table(kinds.map((kind) => columnOf(kind, 3)));
    const described = rows.columns.map(({ name, unit, values, nulls }) => ({
      ...(Array.isArray(values)
        ? { dtype: "float64", shape: [] }
        : { dtype: values.dtype, shape: values.shape.slice(1) }),
      ...{ name, unit, variableLength: Array.isArray(values), nullable: Boolean(nulls) },
    }));
    const item = tableItem({ ...itemAt("/rows"), rowCount: 3, columns: described }, async (part) =>
      table(part.columns.map((index) => rows.columns[index])),
    );
    const targets = [first, second, first].map((ending) => at(`${count++}${ending}`));
    expect(await travel(item, targets)).toBe("");
    expect((await look(targets[2])).values.columns.map(cells)).toEqual(rows.columns.map(cells));
  });
  return fc.assert(property, { numRuns: 15 });
});
