import { random } from "@x/testing";
import { describe, expect, test } from "vitest";
import { fieldOf, parseSize, regionAround, Wcs } from "../src/index.ts";
import { CODES, randomHeader, TAN, wcsOf } from "./headers.ts";

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const failure = (code, text) =>
  expect.objectContaining({ name: "NdError", code, message: expect.stringContaining(text) });
const projected = (code, more = {}) =>
  wcsOf({ CTYPE1: `GLON-${code}`, CTYPE2: `GLAT-${code}`, CRPIX1: 1, CRPIX2: 1, ...more });
const DEGREES = 180 / Math.PI;

describe("projections", () => {
  // A place 60 degrees north of the reference point, by the formulas of Paper II.
  test.each([
    ["TAN", DEGREES * Math.sqrt(3)],
    ["SIN", (DEGREES * Math.sqrt(3)) / 2],
    ["ARC", 60],
    ["STG", (2 * DEGREES) / Math.sqrt(3)],
    ["ZEA", DEGREES],
    ["CAR", 60],
    ["CEA", (DEGREES * Math.sqrt(3)) / 2],
    ["MER", DEGREES * Math.log(2 + Math.sqrt(3))],
    ["SFL", 60],
    ["AIT", DEGREES],
  ])("%s puts latitude 60 at y = %d", (code, y) => {
    expect(projected(code).fromSky(0, 60)).toEqual(near([y, 0]));
    expect(projected(code, { CRVAL1: 10 }).toSky(y, 0)).toEqual(near([10, 60]));
  });

  test("MOL has its pole and the end of its equator on an ellipse of two to one", () => {
    expect(projected("MOL").fromSky(0, 90)).toEqual(near([DEGREES * Math.SQRT2, 0]));
    expect(projected("MOL").fromSky(180, 0)).toEqual(near([0, DEGREES * 2 * Math.SQRT2]));
  });

  test.each([...CODES, "SIP", "TPV"])("%s finds the pixel of each position again", (kind) => {
    const rand = random(7);
    let count = 0;
    for (let round = 0; round < 40; round++) {
      const { LONPOLE, PV1_2, PV2_2, ...cards } = randomHeader(rand, kind);
      const wcs = wcsOf(kind === "TPV" ? { ...cards, PV1_2, PV2_2 } : cards);
      const index = [40 * rand(), 60 * rand()];
      const position = wcs.toSky(...index);
      if (Number.isNaN(position[0])) continue;
      expect(wcs.fromSky(...position)).toEqual(near(index, 5));
      count++;
    }
    expect(count).toBeGreaterThan(20);
  });

  test("what has no counterpart is NaN", () => {
    for (const code of ["TAN", "SIN"]) expect(projected(code).fromSky(100, 0)).toEqual([NaN, NaN]);
    for (const code of ["SIN", "ZEA", "CAR", "AIT", "MOL"]) expect(projected(code).toSky(0, 190)).toEqual([NaN, NaN]);
    expect(projected("CAR").fromSky(0, 91)).toEqual([NaN, NaN]);
  });

  test("LONPOLE turns the map, and LATPOLE chooses which way up it is", () => {
    expect(projected("ARC", { LONPOLE: 90, CRVAL1: 5 }).toSky(0, 10)).toEqual(near([5, 10]));
    expect(projected("CAR", { LATPOLE: -90 }).toSky(20, 10)).toEqual(near([350, -20]));
  });
});

describe("keywords", () => {
  const { CDELT1, CDELT2, ...bare } = TAN;
  test.each([
    ["CROTA2", { CDELT1, CDELT2, CROTA2: 90 }],
    ["PC", { CDELT1, CDELT2, PC1_1: 0, PC1_2: 1, PC2_1: -1, PC2_2: 0 }],
    ["PC with zeros", { CDELT1, CDELT2, PC01_01: 0, PC01_02: 1, PC002001: -1, PC002002: 0, CROTA2: 5 }],
    ["CD, beside a CDELT that it overrules", { CDELT1: 5, CD1_2: -0.001, CD2_1: -0.001 }],
    [
      "numbers in quotes, and seconds of arc",
      { CD1_2: "-3.6", CD2_1: -3.6, CUNIT1: "arcsec", CUNIT2: "ARCSEC", CRVAL1: 540000 },
    ],
  ])("a quarter turn by %s", (_, cards) => {
    expect(wcsOf({ ...bare, ...cards }).toSky(10, 21)).toEqual(near([150, -0.001]));
  });

  test("of duplicate cards the last counts", () => {
    const getAll = (key) => (key === "CRVAL1" ? [10, 20] : [TAN[key]]);
    expect(Wcs.fromHeader({ get: (key) => getAll(key)[0], getAll }).toSky(10, 20)).toEqual(near([20, 0]));
  });

  test("toWorld gives each axis in C order and in its own unit", () => {
    const cube = {
      ...TAN,
      NAXIS: 3,
      CTYPE3: "WAVE-LOG",
      CUNIT3: "nm",
      CRVAL3: 500,
      CDELT3: 50,
      CRPIX3: 1,
      CRVAL4: 7,
      CRPIX4: 1,
    };
    const wcs = wcsOf(cube);
    expect(wcs.toWorld([10, 10, 20])).toEqual(near([7, 500 * Math.E, 0, 150]));
    expect([wcs.axes.map(({ unit }) => unit), wcs.skyAxes]).toEqual([
      ["", "nm", "deg", "deg"],
      [2, 3],
    ]);
    expect(() => wcs.toWorld([1, 2])).toThrow(failure("invalid-argument", "2 axes"));
  });

  test("an alternate system has its own keywords", () => {
    const cards = { ...TAN, CTYPE1P: "RAWX", CRVAL1P: 100, CRPIX1P: 1, CDELT1P: 2 };
    expect(wcsOf(cards, { alternate: "P" }).toWorld([3, 4])).toEqual([4, 108]);
    expect(() => wcsOf(cards, { alternate: "B" })).toThrow(failure("not-found", "B"));
  });

  test.each([
    [{}, "ICRS"],
    [{ EQUINOX: 2000 }, "FK5 J2000"],
    [{ EPOCH: 1950 }, "FK4 B1950"],
    [{ RADESYS: "ICRS", EQUINOX: 2000 }, "ICRS"],
    [{ CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN" }, "galactic"],
  ])("the frame of %j is %s", (cards, frame) => expect(wcsOf({ ...TAN, ...cards }).frame).toBe(frame));

  test("SIP, TPV and SCAMP's PV cards beside TAN add their terms", () => {
    const plain = wcsOf(TAN).toSky(10, 31);
    expect(wcsOf({ ...TAN, A_ORDER: 2, B_ORDER: 2, A_2_0: 0.01 }).toSky(10, 30)).toEqual(near(plain));
    const scamp = { ...bare, CD1_1: -0.001, CD2_2: 0.001, PV1_1: 1, PV2_1: 1, PV1_7: 1000 };
    expect(wcsOf(scamp).toSky(10, 30)).toEqual(near(plain));
    expect(wcsOf({ ...scamp, CTYPE1: "RA---TPV", CTYPE2: "DEC--TPV" }).toSky(10, 30)).toEqual(near(plain));
  });

  test.each([
    ["unsupported", "ZPN", { CTYPE1: "RA---ZPN", CTYPE2: "DEC--ZPN" }],
    ["unsupported", "TAN-TPD", { CTYPE1: "RA---TAN-TPD", CTYPE2: "DEC--TAN-TPD" }],
    ["unsupported", "CTYPE3 = 'WAVE-TAB'", { CTYPE3: "WAVE-TAB" }],
    ["unsupported", "CTYPE3", { CTYPE3: "FELO-HEL" }],
    ["unsupported", "CTYPE1", { CTYPE2: "FREQ" }],
    ["unsupported", "CPDIS2", { CPDIS2: "Lookup" }],
    ["unsupported", "CQDIS1", { CQDIS1: "TPD" }],
    ["unsupported", "AXISCORR", { AXISCORR: 1 }],
    ["unsupported", "AMDX", { PLTRAH: 5, AMDX1: 67 }],
    ["unsupported", "CUNIT1", { CUNIT1: "m" }],
    ["unsupported", "PV1_1", { PV1_1: 1, PV2_1: 1 }],
    ["unsupported", "CDELT1", { CTYPE1: "RA---TPV", CTYPE2: "DEC--TPV" }],
    ["unsupported", "CROTA2", { CTYPE1: "X", CTYPE2: "Y", CROTA2: 3 }],
    ["malformed", "CRVAL1", { CRVAL1: "10:00:00" }],
    ["malformed", "CRVAL2", { CRVAL2: 100 }],
    ["malformed", "CDELT", { CDELT1: 0 }],
    ["malformed", "B_ORDER", { A_ORDER: 2 }],
    ["malformed", "different projections", { CTYPE2: "DEC--SIN" }],
  ])("%s, naming %s", (code, text, cards) => expect(() => wcsOf({ ...TAN, ...cards })).toThrow(failure(code, text)));

  test("skyOnly leaves a spectral axis that is not implemented to toWorld", () => {
    const wcs = wcsOf({ ...TAN, CTYPE3: "VOPT-F2W" }, { skyOnly: true });
    expect(wcs.toSky(10, 20)).toEqual(near([150, 0]));
    expect(() => wcs.toWorld([0, 0, 0])).toThrow(failure("unsupported", "CTYPE3"));
  });

  test("toSky refuses where a position depends on a third axis, or there is no sky", () => {
    expect(() => wcsOf({ ...TAN, NAXIS: 3, PC1_3: 1 }).toSky(0, 0)).toThrow(failure("unsupported", "axis 3"));
    expect(wcsOf({ ...TAN, PC1_3: 1, CRPIX3: 0 }).toSky(10, 19)).toEqual(near([150, 0]));
    expect(() => wcsOf({ NAXIS: 2 }).toSky(0, 0)).toThrow(failure("unsupported", "CTYPE"));
  });
});

describe("fields", () => {
  const wcs = wcsOf({ ...TAN, CRPIX1: 30.5, CRPIX2: 20.5, CDELT2: 0.002 });

  test("have a centre, a size and a pixel scale", () => {
    const field = { frame: "ICRS", center: near([150, 0]), size: near([0.08, 0.06]), pixelScale: near([0.002, 0.001]) };
    expect([fieldOf(wcs, [40, 60]), fieldOf(wcsOf({ NAXIS: 2 }), [40, 60])]).toEqual([field, undefined]);
  });

  test.each([
    ["0.02deg", [150, 0], { offset: [15, 20], shape: [10, 20], isTrimmed: false }],
    ["3x1px", [150.0005, 0.001], { offset: [20, 28], shape: [1, 3], isTrimmed: false }],
    ["0.02deg", [150.025, 0], { offset: [15, 0], shape: [10, 15], isTrimmed: true }],
  ])("a box of %s around %j", (size, position, region) => {
    expect(regionAround(wcs, [40, 60], position, parseSize(size))).toEqual(region);
  });

  test("a box takes all of a cube's other axes, wherever the sky axes are", () => {
    const cube = wcsOf({ NAXIS: 3, CTYPE2: "RA---TAN", CTYPE3: "DEC--TAN", CRPIX2: 5, CRPIX3: 7 });
    expect(regionAround(cube, [10, 10, 4], [0, 0], parseSize("3px"))).toMatchObject({
      offset: [5, 3, 0],
      shape: [3, 3, 4],
    });
  });

  test.each([[150.04], [330]])("a position at %d is off the image, and the error says where that is", (longitude) => {
    const around = () => regionAround(wcs, [40, 60], [longitude, 0], parseSize("1deg"));
    expect(around).toThrow(failure("out-of-range", "its centre at 10:00:00.00 +00:00:00.0"));
  });
});
