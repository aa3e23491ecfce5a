// Parses and formats positions and sizes in the notations that astronomers use.
import { NdError } from "ndvec";
import { degreesIn } from "./degrees.ts";
import type { SkySize } from "./field.ts";

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const DECIMAL = new RegExp(`^([+-]?${NUMBER}) ?(d|deg|°|h)?$`);
const SEXAGESIMAL = /^([+-]?) ?(\d+) ?([:hd° ]) ?(\d+(?:\.\d*)?)(?: ?[:m' ] ?(?:(\d+(?:\.\d*)?) ?(?:s|"|'')?)?)?$/;
const SIDE = new RegExp(`^(${NUMBER}) ?(\\D*)$`);
const EQUATORIAL = /^(ICRS|FK[45]|GAPPT)/;

/** Replaces the typographic signs, primes, quotes, superscripts and full-width digits of pasted text by plain ones. */
function normalize(text: string): string {
  return text
    .replace(/[º˚]/g, "°")
    .replace(/´/g, "'")
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[′‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

function refuse(text: string, what: string, cause: string): never {
  throw new NdError("invalid-argument", `${JSON.stringify(text.slice(0, 80))} is not ${what}: ${cause}`);
}

/** Splits a position into its two coordinates: at a comma, else at the latitude's sign, else at the middle blank. */
function splitPosition(text: string): string[] {
  if (/[,;]/.test(text)) return text.split(/ ?[,;] ?/);
  const signed = /^(.*[^e ]) ?([+-].*)$/.exec(text);
  if (signed) return signed.slice(1);
  const words = text.replace(/ (?=deg)/g, "").split(" ");
  return words.length % 2 === 0 ? [words.splice(0, words.length / 2).join(" "), words.join(" ")] : [text];
}

/** Parses an angle. If `mayBeHours` is true, a sexagesimal angle without unit letters is taken to be in hours. */
function parseAngle(text: string, mayBeHours: boolean): { degrees: number; isHours: boolean } | undefined {
  const [, decimal, unit] = DECIMAL.exec(text) ?? [];
  if (decimal) return { degrees: (unit === "h" ? 15 : 1) * Number(decimal), isHours: unit === "h" };
  const [, sign, whole, mark, minutes, seconds] = SEXAGESIMAL.exec(text) ?? [];
  if (!whole || Number(minutes) >= 60 || Number(seconds) >= 60 || (seconds && minutes.includes("."))) return undefined;
  const isHours = mark === "h" || (mayBeHours && (mark === ":" || mark === " "));
  const angle = Number(whole) + Number(minutes) / 60 + Number(seconds ?? 0) / 3600;
  return { degrees: (sign === "-" ? -1 : 1) * (isHours ? 15 : 1) * angle, isHours };
}

/**
 * The longitude and latitude, in degrees, of a position such as `250.42,36.46`, `16:41:41.2,+36:27:36` or
 * `16h41m41.2s +36d27m36s`. A sexagesimal longitude is in hours unless it is marked with `d` or `°`. Hours are refused
 * if a `frame` is given that is not equatorial.
 */
export function parsePosition(text: string, frame?: string): [longitude: number, latitude: number] {
  const fail = (cause: string): never => refuse(text, "a position", cause);
  const parts = splitPosition(normalize(text).replace(/^[([] ?(.*?) ?[)\]]$/, "$1"));
  const [longitude, latitude] = parts.map((part, i) => parseAngle(part, i === 0));
  if (parts.length !== 2 || !longitude || !latitude || latitude.isHours) {
    return fail("write RA,DEC in degrees, as 250.42,36.46, or in hours and degrees, as 16:41:41.2,+36:27:36");
  }
  if (!(Math.abs(latitude.degrees) <= 90)) fail("the declination is not between -90 and 90 degrees");
  if (!(Math.abs(longitude.degrees) <= 360))
    fail(`the right ascension is over ${longitude.isHours ? "24 hours" : "360 degrees"}`);
  if (longitude.isHours && frame !== undefined && !EQUATORIAL.test(frame)) {
    refuse(text, `a position in this image's frame, ${frame}`, "give its longitude and latitude in degrees");
  }
  return [longitude.degrees, latitude.degrees];
}

/**
 * Parses the size of a box, as one length or a width and a height: `2arcmin`, `30"`, `0.5deg`, `3x2arcmin`, `100px`.
 */
export function parseSize(text: string): SkySize {
  const fail = (): never =>
    refuse(text, "a size", "write a length with its unit, as 2arcmin, 30arcsec, 0.5deg or 100px, or two, as 3x2arcmin");
  const sides = normalize(text)
    // A comma after a digit may be a decimal comma, so a comma separates two sides only after a unit.
    .split(/ ?(?:[x×]|(?<!\d),) ?(?=[\d.])/)
    .map((side) => SIDE.exec(side) ?? fail());
  const units = sides.map((side) => side[2] || sides[sides.length - 1][2]);
  const isPixels = units.every((unit) => /^(px|pix|pixels?)$/.test(unit));
  const [x, y = x] = sides.map((side, i) => Number(side[1]) * (isPixels ? 1 : (degreesIn(units[i]) ?? fail())));
  if (sides.length > 2 || !(x > 0 && y > 0 && x + y < Infinity)) fail();
  return { y, x, unit: isPixels ? "pixel" : "deg" };
}

/** Formats hours or degrees as `dd:mm:ss.s`. It rounds first, so that 59.999 seconds carry into the minutes. */
function sexagesimal(value: number, decimals: number, fullCircle: number): string {
  const ticksPerSecond = 10 ** decimals;
  const ticks = Math.round(value * 3600 * ticksPerSecond) % (fullCircle * 3600 * ticksPerSecond);
  const fields = [ticks / (3600 * ticksPerSecond), (ticks / (60 * ticksPerSecond)) % 60].map((field) =>
    String(Math.floor(field)),
  );
  const seconds = ((ticks % (60 * ticksPerSecond)) / ticksPerSecond).toFixed(decimals).padStart(3 + decimals, "0");
  return [...fields.map((field) => field.padStart(2, "0")), seconds].join(":");
}

/** Formats a position: as sexagesimal in an equatorial frame, which is the default, and otherwise in degrees. */
export function formatPosition([longitude, latitude]: readonly number[], frame = "ICRS"): string {
  const sign = latitude < 0 ? "-" : "+";
  if (!EQUATORIAL.test(frame)) return `${longitude.toFixed(5)} ${sign}${Math.abs(latitude).toFixed(5)}`;
  const hours = (((longitude % 360) + 360) % 360) / 15;
  return `${sexagesimal(hours, 2, 24)} ${sign}${sexagesimal(Math.abs(latitude), 1, 360)}`;
}

/** Formats an angle in degrees with up to four digits, in the unit that suits it, such as `2.5 arcmin`. */
export function formatAngle(degrees: number): string {
  const rounded = (unit: string): number => Number((degrees / (degreesIn(unit) as number)).toPrecision(4));
  const unit = ["deg", "arcmin"].find((name) => rounded(name) >= 1) ?? (rounded("arcsec") >= 0.01 ? "arcsec" : "mas");
  return `${rounded(unit)} ${unit}`;
}
