// The axes of a plot: where a value lies along one, and where its ticks go.
import type { Points } from "./points.ts";

/** The margin around the data, as a fraction of its range. */
const PADDING = { x: 0.01, y: 0.04 };
const MAX_TICKS = 10;
/** An axis spans at least this fraction of its largest value, so that its ticks are distinct doubles. */
const MIN_RELATIVE_SPAN = 1e-12;

/** A mark on an axis. */
export interface Tick {
  /** Its place, from 0 at the low end to 1 at the high end. */
  fraction: number;
  label: string;
}

/**
 * Ticks at a step of 1, 2 or 5 times a power of ten, which divides the range into at most `count` intervals.
 * The step is at least `smallest`.
 */
function linearTicks(low: number, high: number, count: number, smallest = 0): [value: number, label: string][] {
  const minStep = Math.max(smallest, high / count - low / count);
  const power = Math.floor(Math.log10(minStep));
  const factor = [1, 2, 5].find((each) => each * 10 ** power >= minStep);
  const exponent = factor ? power : power + 1;
  const step = (factor ?? 1) * 10 ** exponent;
  const size = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  const isPlain = size >= -4 && size < 21 && (size < 6 || exponent < 4);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => {
    const value = Number(`${(first + i) * (factor ?? 1)}e${exponent}`);
    if (isPlain) return [value, value.toFixed(Math.max(0, -exponent))];
    return [value, value === 0 ? "0" : value.toExponential().replace("e+", "e")];
  });
}

/** Ticks at the powers of ten, and also at 2 and 5 times those if there is room. */
function logTicks(low: number, high: number, count: number): [value: number, label: string][] {
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 1) return linearTicks(low, high, count);
  const stride = Math.ceil(decades / count);
  const ticks: [number, string][] = [];
  for (let power = Math.floor(Math.log10(low) / stride) * stride; power <= Math.log10(high); power += stride) {
    for (const factor of 3 * decades <= count ? [1, 2, 5] : [1]) {
      const text = `${factor}e${power}`;
      const value = Number(text);
      if (value >= low && value <= high) ticks.push([value, Math.abs(power) < 5 ? String(value) : text]);
    }
  }
  return ticks;
}

/** A linear or logarithmic axis between two values. */
export class Scale {
  readonly isLog: boolean;
  readonly #isIndex: boolean;
  readonly #start: number;
  /** Half of the length, which does not overflow for a range as wide as the doubles. */
  readonly #half: number;

  /** Ends that are too close are moved apart, and each end is moved out by `padding` of the length. */
  constructor([low, high]: readonly [number, number], { isLog = false, isIndex = false, padding = 0 }) {
    const start = isLog ? Math.log10(low) : low;
    const end = isLog ? Math.log10(high) : high;
    const size = Math.max(Math.abs(start), Math.abs(end), isLog ? 1 : 0);
    const given = end / 2 - start / 2;
    const half = given > 0 ? Math.max(given, size * MIN_RELATIVE_SPAN) : size / 10 || 1;
    this.isLog = isLog;
    this.#isIndex = isIndex;
    this.#half = half * (size < Number.MAX_VALUE / 2 ? 1 + 2 * padding : 1);
    this.#start = start - (this.#half - given);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. It is not finite if the axis cannot show the value. */
  fractionOf(value: number): number {
    return ((this.isLog ? Math.log10(value) : value) / 2 - this.#start / 2) / this.#half;
  }

  /** The inverse of `fractionOf`. */
  valueAt(fraction: number): number {
    const place = 2 * (this.#start / 2 + fraction * this.#half);
    return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, this.isLog ? 10 ** place : place));
  }

  /** As many ticks as fit an axis of `length` pixels, if each label needs `labelSize(label)` pixels. */
  ticks(length: number, labelSize: (label: string) => number): Tick[] {
    const low = this.isLog ? Math.max(this.valueAt(0), Number.MIN_VALUE) : this.valueAt(0);
    const high = this.valueAt(1);
    let denser: Tick[] = [];
    for (let count = MAX_TICKS; ; count--) {
      const found = this.isLog ? logTicks(low, high, count) : linearTicks(low, high, count, this.#isIndex ? 1 : 0);
      const ticks = found.map(([value, label]) => ({ fraction: this.fractionOf(value), label }));
      const fits = ticks.every(
        ({ fraction, label }, i) => i === 0 || (fraction - ticks[i - 1].fraction) * length >= labelSize(label),
      );
      // One tick alone gives no scale, so crowded ones are better.
      if (ticks.length < 2 && denser.length >= 2) return denser;
      if (fits || count === 2) return ticks;
      denser = ticks;
    }
  }
}

/** The two axes of a plot. */
export interface Scales {
  x: Scale;
  y: Scale;
}

/** What the axes of a plot span. An axis without a range fits the points. */
export interface ScaleOptions {
  xRange?: readonly [number, number];
  yRange?: readonly [number, number];
  /** A logarithmic axis leaves out the values that are not positive. */
  logX?: boolean;
  logY?: boolean;
}

/** The axes for some points. Without a range of its own, y fits the points and error bars within the range of x. */
export function fitScales(points: Points, { xRange, yRange, logX, logY }: ScaleOptions = {}): Scales {
  const xs = points.x.values;
  const ys = points.y.values;
  const errors = points.error?.values;
  const xFloor = logX ? 0 : -Infinity;
  const yFloor = logY ? 0 : -Infinity;
  const [from, to] = xRange ?? [-Infinity, Infinity];
  const xEnds: [number, number] = [Infinity, -Infinity];
  const yEnds: [number, number] = [Infinity, -Infinity];
  for (let i = 0; i < xs.length && !(xRange && yRange); i++) {
    const x = xs[i];
    const y = ys[i];
    if (!(x > xFloor && x < Infinity && x >= from && x <= to && y > yFloor && y < Infinity)) continue;
    const error = errors && Number.isFinite(errors[i]) ? Math.abs(errors[i]) : 0;
    const bottom = y - error > yFloor ? y - error : y;
    if (x < xEnds[0]) xEnds[0] = x;
    if (x > xEnds[1]) xEnds[1] = x;
    if (bottom < yEnds[0]) yEnds[0] = bottom;
    if (y + error > yEnds[1]) yEnds[1] = y + error;
  }
  const scale = (axis: "x" | "y", range: ScaleOptions["xRange"], ends: [number, number], isLog = false): Scale => {
    const { isIndex } = points[axis];
    if (range && (!isLog || range[0] > 0)) return new Scale(range, { isLog, isIndex });
    return new Scale(ends[0] <= ends[1] ? ends : [1, 1], { isLog, isIndex, padding: PADDING[axis] });
  };
  return { x: scale("x", xRange, xEnds, logX), y: scale("y", yRange, yEnds, logY) };
}
