import { inspect } from "node:util";
import fc from "fast-check";
import { vec, zeros } from "ndvec";
import { expect, test } from "vitest";
import { scaledDigits, scaledDigitsExactly, significantDigits } from "../src/decimal.ts";
import { format, toString as print, toStringVector } from "../src/index.ts";
import { layOutGeneral } from "../src/print/float.ts";

const { fixed, precision, scientific, shortest } = format;
const failsWith = (code) => expect.objectContaining({ name: "NdError", code });

test.each([
  [0.123456789, "0.123457"],
  [1234567, "1234567"],
  [1234567.5, "1.23457e+06"],
  [999999.5, "1e+06"],
  [0.0001, "0.0001"],
  [0.00009999996, "0.0001"],
  [0.00001, "1e-05"],
  [2 ** 53, "9.0072e+15"],
  [5e-324, "4.94066e-324"],
  [-Number.MAX_VALUE, "-1.79769e+308"],
  [-0, "-0"],
  [NaN, "nan"],
  [-Infinity, "-inf"],
  [true, "1"],
  [2n ** 64n, "18446744073709551616"],
  ["a b", "a b"],
  [{ re: 1e6, im: -0.5 }, "(1e+06,-0.5)"],
])("%o prints as %s", (value, text) => {
  expect(print(value)).toBe(text);
});

test.each([
  [scientific(0.15), "1.500000e-01"],
  [scientific(0), "0.000000e+00"],
  [precision(0.15, 8), "0.15"],
  [precision(1000000, 6), "1e+06"],
  [precision(15, 0), "2e+01"],
  [precision(1e23, 16), "9.999999999999999e+22"],
  [precision(0.1, 200), "0.1000000000000000055511151231257827021181583404541015625"],
  [fixed(precision(3150.15, 8)), "3150.15000000"],
  [fixed(1e21), "1000000000000000000000.000000"],
  [fixed(-1e-9), "-0.000000"],
  [fixed(precision(0.5, 10_000)), `0.5${"0".repeat(9999)}`],
  [fixed(precision([0.5, 1.5, 2.5, -3.5], 0)), "{0, 2, 2, -4}"],
  [fixed(precision([0.125, 0.375, 1.005, 2.675], 2)), "{0.12, 0.38, 1.00, 2.67}"],
  [precision([250, 350, 2.5e21], 1), "{2e+02, 4e+02, 2e+21}"],
])("format %# prints as a C++ stream does", (formatted, text) => {
  expect([print(formatted), `${formatted}`, inspect(formatted), JSON.parse(JSON.stringify(formatted))]).toEqual(
    Array(4).fill(text),
  );
});

test("the inner format wins a conflict, also inside an array", () => {
  expect(print(scientific(fixed(1.5)))).toBe("1.500000");
  expect(print(precision(precision(Math.PI, 3), 9))).toBe("3.14");
  expect(print(precision(shortest(Math.PI), 3))).toBe("3.141592653589793");
  expect(print(precision([scientific(1), 2.25], 1))).toBe("{1.0e+00, 2}");
});

test("integer dtypes, bigints, booleans and strings ignore formats", () => {
  const values = [vec([65, -1], "int8"), vec([2n ** 64n - 1n], "uint64"), 10n ** 7n, vec([true, false]), "1.5"];
  expect(print(scientific(values))).toBe("{65, -1, 18446744073709551615, 10000000, 1, 0, 1.5}");
});

test("vecs and arrays print flat, in C order", () => {
  expect(
    print(
      vec([
        [1, 2],
        [3, 1e6],
      ]).transpose(),
    ),
  ).toBe("{1, 3, 2, 1e+06}");
  expect(print([[1e6], [2, "x"]])).toBe("{1000000, 2, x}");
  expect(print([Float32Array.of(1e6), Uint8ClampedArray.of(65)])).toBe("{1e+06, 65}");
  expect(print(fixed(precision(vec([0, { re: 1, im: -2 }], "complex64").slice([1]), 1)))).toBe("{(1.0,-2.0)}");
  expect([print([]), print(zeros([2, 0])), print(vec(2.5))]).toEqual(["{}", "{}", "2.5"]);
});

test("an object prints through its own toString, which may print numbers itself", () => {
  const point = { re: 1, im: 2, toString: () => `at ${print(0.5)}` };
  expect(print(fixed([1, point, 2]))).toBe("{1.000000, at 0.5, 2.000000}");
});

test("toStringVector keeps the shape", () => {
  expect(toStringVector(scientific(precision(vec([[1], [20]]), 1)))).toEqual(vec([["1.0e+00"], ["2.0e+01"]]));
  expect(toStringVector([vec([1, 2]), [true, "a"]])).toEqual(
    vec([
      ["1", "2"],
      ["1", "a"],
    ]),
  );
  expect(toStringVector(zeros([0, 3])).shape).toEqual([0, 3]);
  expect(toStringVector(0.5).toArray()).toBe("0.5");
});

test("shortest has the digits that the dtype needs", () => {
  expect(print(shortest([0.1, 0.1 + 0.2, 1e15, 1e16, 1e-5, -0, 5e-324]))).toBe(
    "{0.1, 0.30000000000000004, 1000000000000000, 1e+16, 1e-05, -0, 5e-324}",
  );
  const singles = vec([0.1, 1 / 3, 16777216, 1e-45, 3.4028235e38, 2 ** 87, 0, NaN], "float32");
  expect(print(shortest(singles))).toBe("{0.1, 0.33333334, 16777216, 1e-45, 3.4028235e+38, 1.5474251e+26, 0, nan}");
  expect(print(shortest(vec({ re: 0.1, im: 0.7 }, "complex64")))).toBe("(0.1,0.7)");
  expect(print([fixed(shortest([1e21, 1.5e-7])), scientific(shortest(150))])).toBe(
    "{1000000000000000000000, 0.00000015, 1.5e+02}",
  );
});

test("rounding in floating point agrees with rounding in integers, also next to ties", () => {
  const nearTie = fc.tuple(
    fc.maxSafeNat(),
    fc.nat(15),
    fc.integer({ min: -290, max: 325 }),
    fc.integer({ min: -3, max: 3 }),
  );
  fc.assert(
    fc.property(nearTie, ([whole, length, power, ulps]) => {
      const value = Number(`${whole % 10 ** length}.5e${-power}`) * (1 + ulps * Number.EPSILON);
      return scaledDigits(value, power) === scaledDigitsExactly(value, power);
    }),
    { numRuns: 20_000 },
  );
});

test("the quick %g agrees with the plain one", () => {
  const short = fc.tuple(
    fc.nat(),
    fc.nat(10),
    fc.oneof(fc.integer({ min: -14, max: 9 }), fc.integer({ min: -320, max: 290 })),
  );
  const sizes = short.map(([whole, length, power]) => Number(`${(whole % 10 ** length) + 1}e${power}`));
  fc.assert(
    fc.property(sizes, fc.integer({ min: 1, max: 9 }), (size, digits) => {
      const text = layOutGeneral(significantDigits(size, digits), digits);
      return print(precision([size, -size], digits)) === `{${text}, -${text}}`;
    }),
    { numRuns: 20_000 },
  );
});

test.each([-1, 1.5, NaN, Infinity, 10_001, "3", undefined, Symbol()])("a precision of %o is refused", (digits) => {
  expect(() => precision(1, digits)).toThrow(failsWith("invalid-argument"));
});

test("what has no text is refused", () => {
  for (const value of [
    undefined,
    null,
    Symbol(),
    () => 1,
    {},
    Object.create(null),
    [1, undefined],
    new DataView(new ArrayBuffer(1)),
  ]) {
    expect(() => print(value)).toThrow(failsWith("invalid-argument"));
  }
  expect(() => toStringVector([[1], [2, 3], [4]])).toThrow(/ragged/);
  const cycle = [];
  cycle.push(cycle);
  expect(() => print(cycle)).toThrow(failsWith("limit"));
});
