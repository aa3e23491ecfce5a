import { expect, test } from "vitest";
import { formatAngle, formatPosition, parsePosition, parseSize } from "../src/index.ts";

const refusal = expect.objectContaining({ name: "NdError", code: "invalid-argument" });

test.each([
  "82.5,-0.5125",
  " 82.5 , −0.5125 ",
  "82.5 -0.5125",
  "(82.5d, -.5125°)",
  "82.5 deg -0.5125 deg",
  "8.25e1;-5.125e-1",
  "5.5h,-0.5125",
  "05:30:00,-00:30:45",
  "5:30 -0:30.75",
  "05 30 00.0 -00 30 45",
  "05:30:00-00:30:45",
  "5h30m00s -0d30m45s",
  "05ʰ 30ᵐ 00ˢ, –00° 30′ 45″",
  "82d30m,-0°30’45”",
  "８２．５，－０．５１２５",
])("%s is a position", (text) => {
  expect(parsePosition(text)).toEqual([82.5, expect.closeTo(-0.5125, 12)]);
});

test("a declination needs no sign", () => {
  for (const text of ["01 00 00 20 30 00", "15 20.5", "1:00:00 20:30:00"])
    expect(parsePosition(text)).toEqual([15, 20.5]);
});

test.each([
  "",
  "10",
  "1,2,3",
  "82,5,-0,5",
  "10,95",
  "361,0",
  "25:00:00,0",
  "1:60:00,0",
  "1:2.5:3,0",
  "1,2h",
  "M 13",
  "0x10,1",
])("%j is none", (text) => expect(() => parsePosition(text)).toThrow(refusal));

test("hours are refused in a frame that has none", () => {
  expect(() => parsePosition("5:30:00,1", "galactic")).toThrow(refusal);
  expect([parsePosition("5d30m,1", "galactic"), parsePosition("1:00,1", "FK5 J2000")]).toEqual([
    [5.5, 1],
    [15, 1],
  ]);
});

test.each([
  ["30arcmin", 0.5, 0.5, "deg"],
  ["30′", 0.5, 0.5, "deg"],
  ['1800"', 0.5, 0.5, "deg"],
  ["0.5 Deg", 0.5, 0.5, "deg"],
  ["60x30arcmin", 1, 0.5, "deg"],
  ["1deg,30'", 1, 0.5, "deg"],
  ["100px × 50px", 100, 50, "pixel"],
])("%s is a size", (text, x, y, unit) => expect(parseSize(text)).toEqual({ x, y, unit }));

test.each(["", "2", "0deg", "-1deg", "2parsec", "1px,1deg", "1x2x3deg", "1,5arcmin"])("%j is no size", (text) => {
  expect(() => parseSize(text)).toThrow(refusal);
});

test("positions and angles are written for people", () => {
  expect(formatPosition([82.5, -0.5125])).toBe("05:30:00.00 -00:30:45.0");
  expect(formatPosition([359.9999999, 9.9999999])).toBe("00:00:00.00 +10:00:00.0");
  expect(formatPosition([82.5, -0.5125], "galactic")).toBe("82.50000 -0.51250");
  expect([2, 0.9999999, 0.025, 1 / 7200, 1e-7].map(formatAngle)).toEqual([
    "2 deg",
    "1 deg",
    "1.5 arcmin",
    "0.5 arcsec",
    "0.36 mas",
  ]);
});
