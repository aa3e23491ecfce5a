import * as x from "@x/accessors";
import { zeros } from "ndvec";

const SIDE = 4096;
const counts = new x.StandardAccessor("uint16");
const physical = { valueType: "float64", get: (at) => 0.5 * counts.get(at) - 1 };

function noise(shape, dtype, range) {
  const image = zeros(shape, dtype);
  const { length } = image.data;
  const piece = new Float64Array(2 ** 16);
  for (let start = 0; start < length; start += piece.length) {
    for (let i = 0; i < piece.length; i++) piece[i] = ((Math.imul(start + i, 0x9e3779b1) >>> 8) / 2 ** 24) * range;
    image.data.set(piece.subarray(0, length - start), start);
  }
  return image;
}

/** What a real program may have done before: other accessors, dtypes and callbacks, on images that make them hot. */
function earlierWork() {
  const shape = [512, 512];
  const image = (dtype) => noise(shape, dtype, 100);
  const rgb = x.cursor(noise([...shape, 3], "uint8", 256), { bands: true });
  const spectrum = image("complex64");
  const own = { valueType: "float64", get: (at) => at.position[0] / 2 };
  let total = 0;
  x.transformImage(image("uint8"), image("uint8"), (value) => 255 - value);
  x.transformImage(image("int16"), image("float32"), (value) => value / 7);
  x.transformImage(image("float32"), image("float32"), Math.sqrt);
  x.transformImage(image("float64").transpose(), image("int32"), (value) => value * value - 50);
  x.transformImage(image("uint16"), image("bool"), (value) => value > 50);
  x.transformImage(image("uint32"), image("uint16"), (value) => value >> 1);
  x.transformImage([rgb, new x.RedAccessor("uint8")], [rgb, new x.BlueAccessor("uint8")], (value) => value * 0.9);
  x.transformImage([rgb, new x.RGBToGrayAccessor("float32")], image("float64"), (value) => value + 1);
  x.transformImage([spectrum, new x.FFTWMagnitudeAccessor("complex64")], image("uint8"), Math.log1p);
  x.transformImage([image("int8"), own], [spectrum, new x.FFTWImaginaryAccessor("complex64")], (value) => -value);
  x.combineImages(image("float32"), image("uint16"), image("int16"), (a, b) => a - b);
  x.inspectImage(image("int32"), (value) => {
    total += value;
  });
  return total;
}

/** `images` gives the source and the target, which both sides reuse, so that only the loop is timed. */
function row(title, images, ours, byHand, target = 4) {
  const returning =
    (job) =>
    (_dir, [source, target]) => {
      job(source, target);
      return target;
    };
  return {
    title: `${title}, ${SIDE}²`,
    target,
    images,
    setup() {
      earlierWork();
      return images();
    },
    ours: returning(ours),
    peers: { "typed-array loop": returning((source, target) => byHand(source.data, target.data)) },
  };
}

const linear = row(
  "transformImage, float32 to float32",
  () => [noise([SIDE, SIDE], "float32", 1000), zeros([SIDE, SIDE], "float32")],
  (source, target) => x.transformImage(source, target, (value) => 1.5 * value + 2),
  (source, target) => {
    for (let i = 0; i < target.length; i++) target[i] = 1.5 * source[i] + 2;
  },
);

export default {
  accessors: linear,
  "accessors-first": { ...linear, title: `${linear.title}, as a program's only callback`, setup: linear.images },
  "accessors-round": row(
    "transformImage, uint16 to uint8, rounded and clamped",
    () => [noise([SIDE, SIDE], "uint16", 4096), zeros([SIDE, SIDE], "uint8")],
    (source, target) => x.transformImage(source, target, (value) => (value - 100) / 15),
    (source, target) => {
      for (let i = 0; i < target.length; i++) {
        const value = (source[i] - 100) / 15;
        target[i] = value <= 0 ? 0 : value >= 255 ? 255 : value + 0.5;
      }
    },
  ),
  "accessors-band": row(
    "transformImage, the green band of uint8 RGB to float32",
    () => [noise([SIDE, SIDE, 3], "uint8", 256), zeros([SIDE, SIDE], "float32")],
    (source, target) =>
      x.transformImage(
        [x.cursor(source, { bands: true }), new x.GreenAccessor("uint8")],
        target,
        (value) => value / 255,
      ),
    (source, target) => {
      for (let i = 0; i < target.length; i++) target[i] = source[3 * i + 1] / 255;
    },
  ),
  "accessors-gray": row(
    "copyImage, uint8 RGB to gray",
    () => [noise([SIDE, SIDE, 3], "uint8", 256), zeros([SIDE, SIDE], "uint8")],
    (source, target) => x.copyImage([x.cursor(source, { bands: true }), new x.RGBToGrayAccessor("uint8")], target),
    (source, target) => {
      for (let i = 0; i < target.length; i++) {
        target[i] = 0.3 * source[3 * i] + 0.59 * source[3 * i + 1] + 0.11 * source[3 * i + 2] + 0.49999999999999994;
      }
    },
  ),
  "accessors-magnitude": row(
    "copyImage, the magnitude of complex64",
    () => [noise([SIDE, SIDE], "complex64", 1000), zeros([SIDE, SIDE], "float32")],
    (source, target) => x.copyImage([source, new x.FFTWMagnitudeAccessor("complex64")], target),
    (source, target) => {
      for (let i = 0; i < target.length; i++) {
        target[i] = Math.sqrt(source[2 * i] * source[2 * i] + source[2 * i + 1] * source[2 * i + 1]);
      }
    },
  ),
  "accessors-own": row(
    "copyImage, through a user's accessor",
    () => [noise([SIDE, SIDE], "uint16", 4096), zeros([SIDE, SIDE], "float32")],
    (source, target) => x.copyImage([source, physical], target),
    (source, target) => {
      for (let i = 0; i < target.length; i++) target[i] = 0.5 * source[i] - 1;
    },
    10,
  ),
};
