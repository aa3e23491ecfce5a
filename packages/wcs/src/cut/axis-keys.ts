// The keywords that carry the number of an axis (FITS Standard 4.0, table 22), and how to give them another.

/** What the key of a card says. */
export interface AxisKey {
  stem: string;
  /** One axis, or the row and the column of a matrix. They count from 1. */
  axes: number[];
  /** The letter of its coordinate system, or the empty string. */
  alternate: string;
  /** The key in the same spelling, for other axes. */
  respell(axes: number[]): string;
}

/** The groups are the stem, an axis, what follows it, perhaps a second axis, and the letter of the system. */
const FORMS = [
  /^(C(?:TYPE|UNIT|RVAL|DELT|RPIX|ROTA|NAME|RDER|SYER|ZPHS|PERI))([1-9]\d?)()()([A-Z]?)$/,
  /^(PC|CD)(\d+)(_)(\d+)([A-Z]?)$/,
  /^(PC|CD)(0\d\d)()(0\d\d)()$/,
  /^(PV|PS)(\d+)(_\d+)()([A-Z]?)$/,
];
/** IRAF's keywords, which belong to no system. */
const IRAF_FORMS = [/^(LTV)(\d)()()()$/, /^(LTM)(\d)(_)(\d)()$/, /^(WAT)([1-9])(_\d{3})()()$/];

function parse(key: string, forms: RegExp[]): AxisKey | undefined {
  const match = forms.find((form) => form.test(key))?.exec(key);
  if (!match) return undefined;
  const [, stem, first, middle, second, alternate] = match;
  const like = (old: string, axis: number): string => String(axis).padStart(old.startsWith("0") ? old.length : 1, "0");
  return {
    stem,
    axes: (second ? [first, second] : [first]).map(Number),
    alternate,
    respell: ([i, j]) => stem + like(first, i) + middle + (second && like(second, j)) + alternate,
  };
}

export function parseAxisKey(key: string): AxisKey | undefined {
  return parse(key, FORMS);
}

/** A key of the standard or of IRAF, with the numbers that `to` gives its axes. Any other key stays as it is. */
export function renumberKey(key: string, to: (axis: number) => number): string {
  const parsed = parse(key, FORMS) ?? parse(key, IRAF_FORMS);
  return parsed ? parsed.respell(parsed.axes.map(to)) : key;
}
