import { zeros } from "ndvec";
import { expect, test } from "vitest";
import * as x from "../src/index.ts";

const AWKWARD = [0.5, -0.5, 1.5, 254.5, 300, -7.25, 0.49999999999999994, 1e10, Number.NaN, Infinity, 16777217, 0.1];
const pick = (flat) => (flat % 3 ? AWKWARD[(flat * 7) % AWKWARD.length] : flat % 251);

/** A reversed, transposed view, so that no row lies in one piece. */
function image(shape, dtype) {
  const value = dtype.startsWith("complex") ? (flat) => ({ re: pick(flat), im: pick(flat + 5) }) : pick;
  const stored = zeros(shape.toReversed()).map((_, flat) => value(flat), dtype);
  return stored.transpose().slice([null, null, -1]);
}

const plain = (dtype) => (shape) => x.cursor(image(shape, dtype));
const banded = (dtype) => (shape) => x.cursor(image([...shape, 3], dtype), { bands: true });

/** The same accessor as a user's own, which an algorithm must call for each pixel. */
const disguised = (accessor) => ({
  valueType: accessor.valueType,
  get: (at) => accessor.get(at),
  set: (value, at) => accessor.set(value, at),
});

const WRITABLE = [
  [plain("uint8"), new x.StandardAccessor("uint8")],
  [plain("float32"), new x.StandardAccessor("int16")],
  [plain("int64"), new x.StandardValueAccessor("float32")],
  [plain("int8"), new x.StandardAccessor("float64")],
  [plain("bool"), new x.StandardAccessor("bool")],
  [plain("uint64"), new x.StandardAccessor("uint64")],
  [banded("uint16"), new x.GreenAccessor("uint8")],
  [banded("float64"), new x.VectorElementAccessor("int32", -1)],
  [banded("float64"), new x.VectorElementAccessor("float32", 0, new x.VectorAccessor("uint8"))],
  [plain("complex128"), new x.FFTWRealAccessor("float32")],
  [plain("complex64"), new x.FFTWImaginaryAccessor("float64")],
  [plain("complex64"), new x.FFTWWriteRealAccessor("complex64")],
];
const READ_ONLY = [
  [banded("uint8"), new x.RGBToGrayAccessor("uint8")],
  [banded("float64"), new x.RGBToGrayAccessor("float32")],
  [plain("complex64"), new x.FFTWMagnitudeAccessor("complex64")],
  [plain("complex128"), new x.FFTWSquaredMagnitudeAccessor("float64")],
  [plain("complex128"), new x.FFTWLogMagnitudeAccessor("float32")],
  [plain("complex64"), new x.FFTWPhaseAccessor("float64")],
];
const PIXELS = [
  [banded("float32"), new x.StandardValueAccessor("int16")],
  [banded("uint8"), new x.RGBAccessor("uint8")],
];

const ALGORITHMS = {
  copy: x.copyImage,
  transform: (source, target) => x.transformImage(source, target, (value) => (value > 200 ? 3n : Number(value) / 2)),
  combine: (source, target) => x.combineImages(source, target, target, (a, b) => Number(a) - Number(b)),
  resize: x.resizeImage,
  nearest: (source, target) => x.resizeImage(source, target, { interpolation: "nearest" }),
};

function expectAsByPixels(name, [makeSource, reader], [makeTarget, writer], shape) {
  const sourceShape = /resize|nearest/.test(name) ? shape.map((extent, axis) => extent + (axis % 2 ? 2 : -1)) : shape;
  const [byRows, byPixels] = [(accessor) => accessor, disguised].map((wrap) => {
    const target = makeTarget(shape);
    ALGORITHMS[name]([makeSource(sourceShape), wrap(reader)], [target, wrap(writer)]);
    return target.vec;
  });
  expect(byRows.equals(byPixels), `${name}: ${reader.constructor.name} to ${writer.constructor.name}`).toBe(true);
}

test.each(Object.keys(ALGORITHMS))("%s gives by rows what the accessors give pixel by pixel", (name) => {
  for (const source of [...WRITABLE, ...READ_ONLY]) {
    for (const target of WRITABLE) expectAsByPixels(name, source, target, [3, 4, 5]);
  }
  for (const shape of [[33000], [2, 33000], [11000, 3]]) expectAsByPixels(name, READ_ONLY[0], WRITABLE[1], shape);
});

test.each(["copy", "resize"])("%s of whole pixels gives by bands what the accessors give", (name) => {
  for (const source of [...PIXELS, [plain("float32"), new x.GrayToRGBAccessor("uint8")]]) {
    for (const target of PIXELS) expectAsByPixels(name, source, target, [4, 5]);
  }
});

test("in place, a user's accessor finds its neighbour as the last step left it", () => {
  const sums = zeros([5]).fill(1);
  const element = new x.StandardAccessor("float64");
  const withPrevious = { valueType: "float64", get: (at) => element.get(at) + (at.position[0] && element.get(at, -1)) };
  x.copyImage([sums, withPrevious], sums);
  expect([...sums]).toEqual([1, 2, 3, 4, 5]);
});

test("a callback can give one array again and again", () => {
  const rgb = zeros([2, 3], "uint8");
  const pixel = [0, 0, 0];
  x.transformImage(
    zeros([2]).map((_, flat) => flat + 1),
    x.cursor(rgb, { bands: true }),
    (value) => pixel.fill(value),
  );
  expect([...rgb]).toEqual([1, 1, 1, 2, 2, 2]);
});
