import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { python, random, tempDir } from "@x/testing";
import { expect, test } from "vitest";
import { separation } from "../src/degrees.ts";
import { CODES, cut, randomHeader, TAN, wcsOf } from "../test/headers.ts";

const SEED = Number(process.env.FC_SEED ?? 1);
const KINDS = [...CODES, "SIP", "TPV", "NCP", "GLS"];

/** What astropy makes of each job's pixels: its values by CTYPE, null for NaN, or null if it refuses the header. */
function astropy(jobs) {
  const path = join(tempDir(), "jobs.json");
  writeFileSync(path, JSON.stringify(jobs));
  const script = `
import warnings
import numpy as np
from astropy import log
from astropy.io import fits
from astropy.wcs import WCS
warnings.simplefilter("ignore")
log.setLevel("ERROR")
def world(job):
    # The cards are written by hand, since astropy would cut the digits of a number to 20 columns.
    text = lambda value: f"'{value}'" if isinstance(value, str) else repr(value).upper()
    header = fits.Header.fromstring("".join(f"{key:8}= {text(value)}".ljust(80) for key, value in job["cards"].items()))
    try:
        wcs = WCS(header, naxis=job.get("naxis"))
        rows = wcs.all_pix2world([(index[::-1] + [0] * 3)[:wcs.naxis] for index in job["indices"]], 0)
    except ValueError:
        return None
    return [{name[:4]: None if np.isnan(value) else value for name, value in zip(wcs.wcs.ctype, row)} for row in rows]
out([world(job) for job in json.load(open(args[0]))])`;
  return python(script, path);
}

const skyOf = (world) => [world["RA--"] ?? world.GLON ?? world.HPLN, world["DEC-"] ?? world.GLAT ?? world.HPLT];

test.each(KINDS)("%s agrees with astropy to 1e-8 degrees in both directions, on random headers", (kind) => {
  const rand = random(SEED + KINDS.indexOf(kind) * 1000);
  const jobs = Array.from({ length: 100 }, () => {
    const cards = randomHeader(rand, kind);
    return {
      cards,
      indices: Array.from({ length: 12 }, () => [5 * rand(), 40 * rand(), 60 * rand()].slice(-cards.NAXIS)),
    };
  });
  let compared = 0;
  for (const [i, worlds] of astropy(jobs).entries()) {
    const { cards, indices } = jobs[i];
    const label = JSON.stringify(cards);
    if (!worlds) {
      expect(() => wcsOf(cards), label).toThrow(expect.objectContaining({ code: "malformed" }));
      continue;
    }
    const wcs = wcsOf(cards);
    for (const [k, world] of worlds.entries()) {
      const [wanted, index] = [skyOf(world), indices[k]];
      const found = wcs.toSky(...index.slice(-2));
      if (wanted[0] == null) {
        expect(found, label).toEqual([NaN, NaN]);
        continue;
      }
      expect(separation(found, wanted), label).toBeLessThan(1e-8);
      const back = wcs.fromSky(...wanted);
      expect(separation(wcs.toSky(...back), wanted), label).toBeLessThan(1e-8);
      expect(Math.hypot(back[0] - index.at(-2), back[1] - index.at(-1)), label).toBeLessThan(1e-3);
      if (cards.NAXIS === 3) expect(wcs.toWorld(index)[0], label).toBeCloseTo(world.WAVE, 11);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(600);
});

/** Checks that astropy gives the corners of each cut the coordinates that they had. */
function expectCutsToHold(cases) {
  const jobs = cases.flatMap(([cards, region, naxis]) => {
    const { cards: moved, cuts, losses } = cut(cards, region);
    expect(losses).toEqual([]);
    const corners = [0, 1, 2, 3].map((bits) => cuts.map(({ count }, axis) => ((bits >> (axis % 2)) & 1) * (count - 1)));
    return [
      {
        cards,
        naxis,
        indices: corners.map((corner) => cuts.map(({ start, step }, axis) => start + corner[axis] * step)),
      },
      { cards: moved, indices: corners.map((corner) => corner.filter((_, axis) => !cuts[axis].isDropped)) },
    ];
  });
  const worlds = astropy(jobs);
  for (let i = 0; i < jobs.length; i += 2) {
    for (const [k, before] of (worlds[i] ?? []).entries()) {
      const wanted = Object.entries(before).map(([name, value]) => [name, value && expect.closeTo(value, 7)]);
      expect(worlds[i + 1]?.[k], JSON.stringify(cases[i / 2])).toEqual(Object.fromEntries(wanted));
    }
  }
  return worlds.filter(Boolean).length / 2;
}

test("random cuts of random headers keep their coordinates, as astropy reads them", () => {
  const rand = random(SEED);
  const part = () => [":", "1:4", "2::2", "::-1", "4:0:-3", "3"][Math.floor(6 * rand())];
  const cases = Array.from({ length: 400 }, (_, i) => {
    const cards = randomHeader(rand, KINDS[i % KINDS.length]);
    const parts = Array.from({ length: cards.NAXIS }, part);
    // The axes of TPV must stay the first two.
    if (cards.PV1_39) parts.splice(-2, 2, "1::3", "40:2:-2");
    return [cards, (parts.every((text) => text === "3") ? parts.slice(1) : parts).join()];
  });
  expect(expectCutsToHold(cases)).toBeGreaterThan(300);
});

test("so do a DSS plate, a plane of a colour cube with SIP, and a cube whose CD matrix has two axes", () => {
  const plate = { NAXIS: 2, NAXIS1: 60, NAXIS2: 40, PLTRAH: 5, PLTRAM: 4, PLTRAS: 3.5, PLTDECSN: "+", PLTDECD: 20 };
  Object.assign(plate, { PLTDECM: 8, PLTDECS: 2.5, XPIXELSZ: 15.5, YPIXELSZ: 15.5, CNPIX1: 4000, CNPIX2: 7000 });
  for (let n = 1; n <= 6; n++) plate[`PPO${n}`] = n % 3 ? 0 : 170000.5;
  for (const axis of "XY") for (let n = 1; n <= 13; n++) plate[`AMD${axis}${n}`] = [67.1, 0.03, 12.5, 2e-5][n - 1] ?? 0;
  const cube = { NAXIS: 3, NAXIS1: 60, NAXIS2: 40, NAXIS3: 3 };
  const colour = { ...cube, ...randomHeader(random(SEED), "SIP"), NAXIS: 3 };
  delete colour.LONPOLE;
  const partial = { ...cube, ...TAN, NAXIS: 3, CD1_1: 0.01, CD2_2: 0.01, CTYPE3: "FREQ", CRVAL3: 7 };
  const cases = [
    ...["5:20,9:", "3::2,1::3", "::-1,40:2:-2"].map((region) => [plate, region]),
    [colour, "1,4::2,7:", 2],
    [partial, "::2,4:,7:"],
  ];
  expect(expectCutsToHold(cases)).toBe(cases.length);
});
