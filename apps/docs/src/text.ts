// Numbers, sizes and errors as text, and typed text as numbers.
const UNITS = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A number with at most `digits` significant digits, in exponent form only if it is very large or very small. */
export function shortNumber(value: number, digits = 5): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.max(6, digits);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** A number with enough digits to tell it from one that is `step` away. */
export function numberAtStep(value: number, step: number, minDigits = 5): string {
  const needed = Math.ceil(Math.log10(Math.abs(value / step))) + 2;
  return shortNumber(value, Number.isFinite(needed) ? Math.max(minDigits, Math.min(15, needed)) : 7);
}

/** Appends a unit, except "1", which in the CF conventions means that a quantity has no dimension. */
export function withUnit(text: string, unit: string | undefined): string {
  return unit && unit !== "1" ? `${text} ${unit}` : text;
}

/** A number as it is typed or pasted; NaN for anything else, and for `1,500`, whose comma can mean two things. */
export function typedNumber(text: string): number {
  const plain = text
    .normalize("NFKC")
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/[\s\p{Cf}]/gu, "");
  return plain === "" || /[1-9]\d*,\d{3}$/.test(plain) ? NaN : Number(plain.replace(",", "."));
}
