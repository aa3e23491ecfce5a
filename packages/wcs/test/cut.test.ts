import { random } from "@x/testing";
import { resolveCuts } from "ndvec/format";
import { describe, expect, test } from "vitest";
import { cutCards } from "../src/index.ts";
import { cut, randomHeader, TAN, wcsOf } from "./headers.ts";

const PLAIN = { NAXIS: 2, NAXIS1: 60, NAXIS2: 40 };
const CUBE = { ...TAN, NAXIS: 3, NAXIS3: 3 };
const SIP = { A_ORDER: 2, B_ORDER: 2, A_2_0: 1e-4, B_1_1: 2e-4 };

test.each(["TAN", "AIT", "SIP", "TPV"])("a pixel of a %s image keeps its position", (kind) => {
  const rand = random(3);
  for (let round = 0; round < 30; round++) {
    const { LONPOLE, ...cards } = randomHeader(rand, kind);
    const { cards: moved, losses } = cut(cards, `${cards.NAXIS === 3 ? "2," : ""}30:5:-2,7::3`);
    const wanted = wcsOf(cards).toSky(22, 22);
    const found = wcsOf(moved).toSky(4, 5);
    expect([losses, found]).toEqual([
      [],
      wanted.map((angle) => (Number.isNaN(angle) ? NaN : expect.closeTo(angle, 7))),
    ]);
  }
});

test("every duplicate moves, and what does not change is the same card", () => {
  const cards = [
    ["CRPIX1", 10],
    ["OBJECT", "M 13"],
    ["CRPIX1", "20"],
    ["CRPIX2", 5],
  ].map(([key, value]) => ({ key, value, comment: "c" }));
  const moved = cutCards(cards, resolveCuts(":,3:", [9, 9], ""), () => {});
  expect(moved.map(({ value, comment }) => value + comment)).toEqual(["7c", "M 13c", "17c", "5c"]);
  expect(moved.map((card, i) => card === cards[i])).toEqual([false, true, false, true]);
});

test("a number in quotes with a Fortran exponent moves like any other", () => {
  const { cards } = cut({ ...TAN, CRPIX1: "1.05D1", CDELT1: "-1d-3" }, ":,2::2");
  expect(cards).toMatchObject({ CRPIX1: 4.75, CDELT1: -0.002 });
});

test("a step goes into the matrix, in the matrix's spelling", () => {
  const { cards } = cut({ ...TAN, PC001002: 0.5, PC002001: 0.25 }, "::2,::3");
  expect(cards).toMatchObject({ PC001001: 3, PC001002: 1, PC002001: 0.75, PC002002: 2, CDELT1: -0.001 });
});

test("a dropped axis goes last, and WCSAXES counts it", () => {
  const { cards } = cut({ ...CUBE, CTYPE3: "FREQ", PV2_1: 1, CTYPE3A: "VRAD" }, ":,4,:");
  expect(cards).toMatchObject({ WCSAXES: 3, CTYPE2: "FREQ", CTYPE2A: "VRAD", CTYPE3: "DEC--TAN", CRPIX3: 7, PV3_1: 1 });
  expect(Object.keys(cards).indexOf("WCSAXES")).toBeLessThan(Object.keys(cards).indexOf("CTYPE1"));
});

describe("SIP", () => {
  test("in a plane of a cube has two axes, and the third is named if it had coordinates", () => {
    const colour = cut({ ...CUBE, ...SIP }, "1");
    const spectral = cut({ ...CUBE, ...SIP, WCSAXES: 3, CTYPE3: "WAVE", CRVAL3: 5, CRPIX3: 1, CDELT3: 2 }, "2");
    for (const { cards } of [colour, spectral])
      expect(Object.keys(cards).filter((key) => key.endsWith("3"))).toEqual([]);
    expect([colour.losses, spectral.losses, spectral.cards.WCSAXES]).toEqual([
      [],
      [expect.stringContaining("'WAVE'")],
      2,
    ]);
  });

  test("of a column changes places with its axes", () => {
    expect(cut({ ...TAN, ...SIP }, ":,9").cards).toMatchObject({ B_0_2: 1e-4, A_1_1: 2e-4 });
  });
});

test.each([
  ["CPDIS1", { CPDIS1: "Lookup", DP1: "EXTVER: 1" }, ["CPDIS1", "DP1"]],
  ["AXISCORR", { AXISCORR: 1, D2IMEXT: "d2i.fits" }, ["AXISCORR", "D2IMEXT"]],
  ["CQDIS2", { CQDIS2: "Lookup" }, ["CQDIS2"]],
  ["-TAB", { CTYPE3: "WAVE-TAB", PS3_0: "LOOKUP" }, []],
  ["A_ORDER", SIP, Object.keys(SIP)],
  ["CNPIX", { PLTRAH: 5, CNPIX1: 3 }, ["PLTRAH", "CNPIX1"]],
  ["TPV", { CTYPE1: "RA---TPV" }, []],
  ["BAYERPAT", { BAYERPAT: "RGGB" }, ["BAYERPAT"]],
])("%s is named where it cannot follow", (word, more, removed) => {
  const { cards, losses } = cut({ ...CUBE, ...more }, ":,3,2:");
  expect([losses, removed.filter((key) => key in cards)]).toEqual([[expect.stringContaining(word)], []]);
});

test("a DSS plate and IRAF's physical pixels follow", () => {
  const { cards } = cut({ ...PLAIN, CNPIX1: 100, CNPIX2: 200, XPIXELSZ: 15, YPIXELSZ: 15, LTV1: -10 }, "4::2,7:");
  expect(cards).toMatchObject({ CNPIX1: 107, CNPIX2: 101.75, YPIXELSZ: 30, LTV1: -17, LTV2: -1.5, LTM2_2: 0.5 });
});

test.each([
  ["2:,1:", {}, "GRBG"],
  ["1:,:", {}, "GBRG"],
  ["1:,1:", { XBAYROFF: 1 }, "BGGR"],
  ["::-1,::3", {}, "GBRG"],
  ["1:39,:", { ROWORDER: "BOTTOM-UP" }, "GBRG"],
])("the cut %s of RGGB with %j is %s", (region, more, pattern) => {
  expect(cut({ ...PLAIN, BAYERPAT: "RGGB", ...more }, region)).toMatchObject({
    cards: { BAYERPAT: pattern },
    losses: [],
  });
});

test("CCD sections name the same pixels, and one that is cut away is named", () => {
  const sections = {
    DATASEC: "[11:50,1:40]",
    BIASSEC: "[1:8,1:40]",
    CCDSEC: "[1:80,101:140]",
    DETSEC: "[540:501,1:40]",
  };
  expect(cut({ ...PLAIN, ...sections }, "5:15,20:")).toMatchObject({
    cards: { DATASEC: "[1:30,1:10]", CCDSEC: "[21:80,106:115]", DETSEC: "[530:501,6:15]" },
    losses: [expect.stringContaining("BIASSEC")],
  });
  expect(cut({ ...PLAIN, ...sections }, ":,::-1").cards).toMatchObject({
    BIASSEC: "[53:60,1:40]",
    CCDSEC: "[80:1,101:140]",
  });
});

test("the dispersions of the Sloan survey and of IRAF, and the velocity channel of AIPS, follow a cut", () => {
  const spectrum = { NAXIS: 1, NAXIS1: 30, COEFF0: 3.5, COEFF1: 0.25, W0: 4000, WPC: 2 };
  expect(cut(spectrum, "4::2").cards).toMatchObject({ COEFF0: 4.5, COEFF1: 0.5, W0: 4008, WPC: 4 });
  const cube = { ...CUBE, NAXIS3: 20, CTYPE3: "FREQ", CRPIX3: 1, ALTRPIX: 11 };
  expect(cut(cube, "2::2, 5:").cards.ALTRPIX).toBe(5);
});
