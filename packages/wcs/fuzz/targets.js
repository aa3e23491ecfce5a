// Headers with damaged values, and damaged positions and sizes, through everything that reads them.
const BASE = {
  NAXIS: 3,
  NAXIS1: 9,
  NAXIS2: 8,
  NAXIS3: 2,
  CRVAL1: 10,
  CRVAL2: 20,
  CD1_1: 0.1,
  CD2_2: 0.1,
  CTYPE3: "WAVE-LOG",
  CRVAL3: 1,
};
const EXTRAS = {
  A_ORDER: 2,
  B_ORDER: 2,
  A_2_0: 0.01,
  BAYERPAT: "RGGB",
  DATASEC: "[2:8,1:8]",
  CCDSEC: "[1:7,1:8]",
  LTV1: 1,
};
const CODES = ["TAN", "SIN", "ARC", "STG", "ZEA", "CAR", "CEA", "MER", "SFL", "AIT", "MOL", "TPV", "NCP", "GLS"];
const KEYS =
  "WCSAXES LONPOLE LATPOLE PV1_0 PV1_2 PV2_1 PV2_50 PC01_02 CD002001 CROTA2 CUNIT1 CRPIX99 CNPIX1 CQDIS1".split(" ");
const VALUES = [0, -1, 0.5, 90, -90, 1e308, 5e-324, 2n ** 70n, "", "x", "RA---CAR", "[0:9e9,1:1]", true, undefined];
const CUTS = [
  { start: 1, step: 1, count: 1, isDropped: true },
  { start: 7, step: -3, count: 2, isDropped: false },
  { start: 2, step: 1, count: 5, isDropped: false },
];

const pick = (list, rand) => list[Math.floor(rand() * list.length)];

export function makeTargets({ Wcs, cutCards, fieldOf, regionAround, parsePosition, parseSize }) {
  return {
    headers: {
      seeds: CODES.map((code) => ({ ...BASE, ...EXTRAS, CTYPE1: `RA---${code}`, CTYPE2: `DEC--${code}` })),
      mutate(seed, rand) {
        const cards = { ...seed };
        for (let left = 3 * rand(); left > 0; left--)
          cards[pick([...KEYS, ...Object.keys(seed)], rand)] = pick(VALUES, rand);
        return cards;
      },
      run(cards) {
        const list = Object.entries(cards).map(([key, value]) => ({ key, value }));
        for (const cuts of [CUTS, CUTS.toReversed()]) cutCards(list, cuts, () => {});
        const wcs = Wcs.fromHeader(new Map(Object.entries(cards)));
        wcs.toWorld([1, 2, 3]);
        fieldOf(wcs, [2, 8, 9]);
        regionAround(wcs, [2, 8, 9], wcs.toSky(4, 4), { y: 1, x: 1, unit: "deg" });
      },
    },
    notation: {
      seeds: ["16:41:41.2,+36:27:36", "16h41m41s -36d27m", "250.4 36.5", "3x2arcmin", "100px"],
      mutate(seed, rand) {
        const at = Math.floor(rand() * seed.length);
        return seed.slice(0, at) + pick([..." ,:.-+ehx9"], rand).repeat(pick([0, 1, 2000], rand)) + seed.slice(at + 1);
      },
      run: (text) => (/x/.test(text) ? parseSize(text) : parsePosition(text)),
    },
  };
}
