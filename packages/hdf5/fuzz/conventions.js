// The attributes of CF, NeXus and ilastik, with values of any type and size in the place of the right ones.
import { vec, zeros } from "ndvec";
import { MemoryFile } from "ndvec/io";
import { Hdf5File } from "../dist/index.js";
import { hdf5Format } from "../dist/model/format.js";

const OBJECTS = ["/", "g", "g/data", "g/x"];
const NAMES = `default signal axes auxiliary_signals x_indices axis primary NX_class scale_factor add_offset _FillValue
  missing_value valid_range valid_min _Unsigned units bounds coordinates axistags element_size_um IMAGE_SUBCLASS CLASS
  NAME DIMENSION_LIST DIMENSION_LABELS _NCProperties`.split(/\s+/);
const TEXTS = ["", ".", "..", "/", "g", "data", "x", "x:x", "[x,]", "1", "true", "null", "DIMENSION_SCALE"];
const TAGS = [
  '{"axes":[null,null]}',
  '{"axes":"yx"}',
  '{"axes":[{"key":"y"},{"key":"x","description":{"toString":1}}]}',
];
const NUMBERS = [0, 1, 2, -1, 0.5, 1e300, NaN, Infinity];
const DTYPES = ["int8", "int16", "uint64", "float32", "float64", "bool", "complex64"];

function randomValues(pick) {
  const count = pick([0, 1, 1, 1, 2, 3]);
  const list = (choices) => Array.from({ length: count }, () => pick(choices));
  return pick([
    () => vec(list([...TEXTS, ...TAGS]), "string"),
    () => vec(list(NUMBERS), "float64").astype(pick(DTYPES)),
  ])();
}

/** An input is the seed's attributes and a few random ones. */
function mutate(seed, rand) {
  const pick = (choices) => choices[Math.floor(rand() * choices.length)];
  const attributes = Array.from({ length: 6 }, () => [pick(OBJECTS), pick(NAMES), randomValues(pick)]);
  return { dtype: pick(DTYPES), coordinates: randomValues(pick), attributes: [...seed, ...attributes] };
}

async function run({ dtype, coordinates, attributes }) {
  const memory = new MemoryFile();
  const output = await Hdf5File.open(memory, { mode: "new" });
  await output.write("g/data", zeros([2, 3], dtype));
  await output.write("g/x", coordinates);
  for (const attribute of attributes) output.setAttribute(...attribute);
  await output.close();
  const file = await hdf5Format.open(memory, {});
  try {
    for await (const item of file.walk()) if (item.kind === "array") await item.read();
    await file.get();
  } finally {
    await file.close();
  }
}

const seeds = [
  [],
  [["g/data", "signal", 1]],
  [["g/data", "scale_factor", 2]],
  [
    ["g", "signal", "data"],
    ["g", "axes", "x:x"],
  ],
];

export const conventions = { seeds, mutate, run };
