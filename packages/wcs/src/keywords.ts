// Reads the keywords of one coordinate system (FITS Standard 4.0, table 22), in all the spellings that files use.
import { NdError } from "ndvec";

/** A header: anything that gives the value of a key, such as a `FitsHeader` or a `Map`. */
export interface WcsHeader {
  get(key: string): unknown;
  /** The values of all cards of a key. If the header has this method, the last card counts, as it does in WCSLIB. */
  getAll?(key: string): readonly unknown[];
}

/** The highest axis number and parameter number that a keyword has room for. */
export const MAX_INDEX = 99;
const KEY_LENGTH = 8;

export function unsupported(cause: string): never {
  throw new NdError("unsupported", cause);
}

/** Formats a card for a message. Its value comes from a file, so it is shortened and made printable. */
export function showCard(key: string, value: unknown): string {
  return `${key} = ${typeof value === "string" ? `'${value.slice(0, 70).replace(/[^ -~]/g, "?")}'` : String(value)}`;
}

/** A card's value as a finite number. Some programs put numbers in quotes, and Fortran writes exponents with D. */
export function toNumber(value: unknown): number | undefined {
  const isNumeric = typeof value === "number" || typeof value === "bigint";
  const isText = typeof value === "string" && value.trim() !== "";
  const number = isText ? Number(value.replace(/D/i, "E")) : isNumeric ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Lists every spelling of a key with two indices: PC1_2, forms such as PC01_02, and PC001002 from the 1996 draft. */
function spellings(stem: string, i: number, j: number, alternate: string): string[] {
  const keys: string[] = [];
  const room = KEY_LENGTH - `${stem}${i}_${j}${alternate}`.length;
  for (let first = 0; first <= room; first++) {
    for (let second = 0; first + second <= room; second++) {
      keys.push(`${stem}${"0".repeat(first)}${i}_${"0".repeat(second)}${j}${alternate}`);
    }
  }
  if (alternate === "" && stem !== "PV") keys.push(stem + [i, j].map((n) => String(n).padStart(3, "0")).join(""));
  return keys;
}

/** Reads the keywords of the primary system, or of one alternate. Axes count from 1 here, as they do in the keys. */
export class Keywords {
  readonly alternate: string;
  readonly #header: WcsHeader;

  constructor(header: WcsHeader, alternate: string) {
    this.#header = header;
    this.alternate = alternate;
  }

  /** Appends this system's letter to a stem such as `CRVAL1`. */
  key(stem: string): string {
    return stem + this.alternate;
  }

  /** The value of a full key, to which no letter is appended. A card without a value counts as missing. */
  value(key: string): unknown {
    const first = this.#header.get(key) ?? undefined;
    return first === undefined ? undefined : (this.#header.getAll?.(key).at(-1) ?? first);
  }

  /** The number under a full key. Throws `malformed` if its value is something else. */
  numberAt(key: string): number | undefined {
    const value = this.value(key);
    if (value === undefined || (typeof value === "string" && value.trim() === "")) return undefined;
    const number = toNumber(value);
    if (number !== undefined) return number;
    throw new NdError("malformed", `${showCard(key, value)} is not a number`);
  }

  number(stem: string): number | undefined {
    return this.numberAt(this.key(stem));
  }

  text(stem: string): string {
    const value = this.value(this.key(stem));
    return typeof value === "string" ? value.trim() : "";
  }

  /** Formats this system's card for a stem, for a message. */
  show(stem: string): string {
    return showCard(this.key(stem), this.value(this.key(stem)));
  }

  /** The value of PCi_j, CDi_j or PVi_m, in any spelling. */
  indexed(stem: "PC" | "CD" | "PV", i: number, j: number): number | undefined {
    const key = spellings(stem, i, j, this.alternate).find((name) => this.value(name) !== undefined);
    return key === undefined ? undefined : this.numberAt(key);
  }

  /** The PVi_m cards of an axis, by m. */
  parameters(axis: number): Map<number, number> {
    const found = new Map<number, number>();
    for (let m = 0; m <= MAX_INDEX; m++) {
      const value = this.indexed("PV", axis, m);
      if (value !== undefined) found.set(m, value);
    }
    return found;
  }

  /** The highest axis that has a keyword of its own, or 0. */
  highestAxis(): number {
    const stems = ["CTYPE", "CRVAL", "CRPIX", "CDELT", "CUNIT"];
    const isDescribed = (n: number): boolean =>
      [...stems.map((stem) => stem + n), `PC${n}_${n}`, `CD${n}_${n}`].some(
        (stem) => this.value(this.key(stem)) !== undefined,
      );
    let axis = MAX_INDEX;
    while (axis > 0 && !isDescribed(axis)) axis--;
    return axis;
  }
}
