// Headers for the tests: plain ones, and random ones that use every implemented keyword.
import { resolveCuts } from "ndvec/format";
import { cutCards, Wcs } from "../src/index.ts";

export const TAN = {
  NAXIS: 2,
  NAXIS1: 60,
  NAXIS2: 40,
  CTYPE1: "RA---TAN",
  CTYPE2: "DEC--TAN",
  CRVAL1: 150,
  CRVAL2: 0,
  CRPIX1: 21,
  CRPIX2: 11,
  CDELT1: -0.001,
  CDELT2: 0.001,
};

export const CODES = ["TAN", "SIN", "ARC", "STG", "ZEA", "CAR", "CEA", "MER", "SFL", "AIT", "MOL"];

export const wcsOf = (cards, options?) => Wcs.fromHeader(new Map(Object.entries(cards)), options);

/** The cards of a cut as an object, and the losses. */
export function cut(cards, region) {
  const shape = Array.from({ length: cards.NAXIS }, (_, i) => cards[`NAXIS${cards.NAXIS - i}`]);
  const cuts = resolveCuts(region, shape, "image");
  const losses = [];
  const list = Object.entries(cards).map(([key, value]) => ({ key, value }));
  const moved = cutCards(list, cuts, (what) => losses.push(what)).filter(({ key }) => !key.startsWith("NAXIS"));
  const kept = cuts.filter(({ isDropped }) => !isDropped).reverse();
  const sizes = [["NAXIS", kept.length], ...kept.map(({ count }, i) => [`NAXIS${i + 1}`, count])];
  return { cards: Object.fromEntries([...sizes, ...moved.map(({ key, value }) => [key, value])]), losses, cuts };
}

/** A header of 60 × 40 pixels, perhaps with 5 planes. `kind` is a projection code, SIP, NCP, GLS or TPV. */
export function randomHeader(rand, kind) {
  const between = (low, high) => Number((low + (high - low) * rand()).toPrecision(10));
  const pick = (...choices) => choices[Math.floor(rand() * choices.length)];
  const isDistorted = kind === "SIP" || kind === "TPV";
  const [lon, lat] = kind === "TPV" ? [1, 2] : pick([1, 2], [1, 2], [2, 1]);
  const [lonName, latName] = pick(["RA--", "DEC-"], ["GLON", "GLAT"], ["HPLN", "HPLT"]);
  const code = kind === "SIP" ? "TAN-SIP" : kind;
  const [unit, perDegree] = isDistorted ? ["deg", 1] : pick(["deg", 1], ["deg", 1], ["arcsec", 3600]);
  const isOld = kind === "NCP" || kind === "GLS";
  const step = perDegree * (isDistorted ? 0.01 : pick(1e-5, 0.01, 1, 5));
  const cards = {
    NAXIS: 2,
    NAXIS1: 60,
    NAXIS2: 40,
    [`CTYPE${lon}`]: `${lonName}-${code}`,
    [`CTYPE${lat}`]: `${latName}-${code}`,
    [`CRVAL${lon}`]: perDegree * between(0, 360),
    [`CRVAL${lat}`]: perDegree * (isOld ? between(20, 70) : pick(between(-90, 90), between(-90, 90), 0, 90, -90)),
    CUNIT1: unit,
    CUNIT2: unit,
    CRPIX1: between(0, 60),
    CRPIX2: between(0, 40),
  };
  const form = kind === "TPV" ? "CD" : pick("CD", "PC", "CROTA");
  const key = pick(
    (i, j) => `${form}${i}_${j}`,
    (i, j) => `${form}0${i}_0${j}`,
    (i, j) => `${form}00${i}00${j}`,
  );
  if (form !== "CD") Object.assign(cards, { CDELT1: -step, CDELT2: step * between(0.5, 2) });
  if (form === "CROTA") cards[`CROTA${lat}`] = between(-180, 180);
  for (const [i, j] of form === "CROTA" ? [] : ["11", "12", "21", "22"]) {
    cards[key(i, j)] = (form === "CD" ? step : 1) * (i === j ? between(0.7, 1.2) : between(-0.5, 0.5));
  }
  if (!isOld && rand() < 0.3) cards.LONPOLE = between(0, 360);
  if (!isOld && rand() < 0.3) cards.LATPOLE = between(-90, 90);
  if (!isOld && !isDistorted && rand() < 0.2) {
    Object.assign(cards, {
      [`PV${lon}_0`]: pick(0, 1),
      [`PV${lon}_1`]: between(-20, 20),
      [`PV${lon}_2`]: between(40, 80),
    });
  }
  if (kind === "CEA") cards[`PV${lat}_1`] = between(0.3, 1);
  if (kind === "SIN" && rand() < 0.5) {
    Object.assign(cards, { [`PV${lat}_1`]: between(-0.3, 0.3), [`PV${lat}_2`]: between(-0.3, 0.3) });
  }
  for (const axis of kind === "TPV" ? [1, 2] : []) {
    for (let m = 0; m < 40; m++) cards[`PV${axis}_${m}`] = Number(m === 1) + between(-0.002, 0.002);
  }
  for (const letter of kind === "SIP" ? "AB" : "") {
    const order = pick(2, 3, 5);
    cards[`${letter}_ORDER`] = order;
    for (let p = 0; p <= order; p++) {
      for (let q = 0; p + q <= order; q++) cards[`${letter}_${p}_${q}`] = between(-0.1, 0.1) / 60 ** (p + q);
    }
  }
  if (kind !== "SIP" && rand() < 0.4) {
    Object.assign(cards, { NAXIS: 3, NAXIS3: 5, CTYPE3: pick("WAVE", "WAVE-LOG"), CUNIT3: "m", CRVAL3: 5, CRPIX3: 2 });
    cards[form === "CD" ? key(3, 3) : "CDELT3"] = between(0.1, 0.5);
  }
  return cards;
}
