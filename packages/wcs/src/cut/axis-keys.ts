// Parses and renumbers the keywords that contain the number of an axis (FITS Standard 4.0, table 22).

/** The parts of a keyword such as `CRPIX2A` or `PC1_2`. */
export interface AxisKey {
  stem: string;
  /** One axis, or the row and the column of a matrix. They count from 1. */
  axes: number[];
  /** The letter of its coordinate system, or the empty string. */
  alternate: string;
  /** Returns the same keyword for other axes, with the same use of leading zeros. */
  withAxes(axes: number[]): string;
}

/** The groups are the stem, an axis, what follows it, perhaps a second axis, and the letter of the system. */
const STANDARD_FORMS = [
  /^(C(?:TYPE|UNIT|RVAL|DELT|RPIX|ROTA|NAME|RDER|SYER|ZPHS|PERI))([1-9]\d?)()()([A-Z]?)$/,
  /^(PC|CD)(\d+)(_)(\d+)([A-Z]?)$/,
  /^(PC|CD)(0\d\d)()(0\d\d)()$/,
  /^(PV|PS)(\d+)(_\d+)()([A-Z]?)$/,
];
/** IRAF's keywords have the same groups, but never the letter of a coordinate system. */
const IRAF_FORMS = [/^(LTV)(\d)()()()$/, /^(LTM)(\d)(_)(\d)()$/, /^(WAT)([1-9])(_\d{3})()()$/];

function parse(key: string, forms: RegExp[]): AxisKey | undefined {
  const match = forms.find((form) => form.test(key))?.exec(key);
  if (!match) return undefined;
  const [, stem, first, middle, second, alternate] = match;
  const padLike = (old: string, axis: number): string =>
    String(axis).padStart(old.startsWith("0") ? old.length : 1, "0");
  return {
    stem,
    axes: (second ? [first, second] : [first]).map(Number),
    alternate,
    withAxes: ([i, j]) => stem + padLike(first, i) + middle + (second && padLike(second, j)) + alternate,
  };
}

export function parseAxisKey(key: string): AxisKey | undefined {
  return parse(key, STANDARD_FORMS);
}

/** Renumbers the axes in a keyword of the standard or of IRAF. Any other key is returned unchanged. */
export function renumberKey(key: string, newNumber: (axis: number) => number): string {
  const parsed = parse(key, STANDARD_FORMS) ?? parse(key, IRAF_FORMS);
  return parsed ? parsed.withAxes(parsed.axes.map(newNumber)) : key;
}
