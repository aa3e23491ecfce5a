import { SPARE } from "./convert";

/** The addresses of the results, which are doubles. */
const COUNT: usize = SPARE;
const NAN_COUNT = COUNT + 8;
const INF_COUNT = COUNT + 16;
const MIN = COUNT + 24;
const MAX = COUNT + 32;
const SUM = COUNT + 40;
const SQUARES = COUNT + 48;

function sumOfLanes(values: v128): f64 {
  return f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
}

/** A comparison gives -1 in each lane where it holds, so `masks` is a sum of those. */
function countOf(masks: v128): f64 {
  return <f64>-(i64x2.extract_lane(masks, 0) + i64x2.extract_lane(masks, 1));
}

/** Puts 0 in the lanes of `terms` in which `values` is NaN. */
function unlessNaN(terms: v128, values: v128): v128 {
  return v128.and(terms, f64x2.eq(values, values));
}

function squaredDeviation(values: v128, means: v128): v128 {
  const deviations = unlessNaN(f64x2.sub(values, means), values);
  return f64x2.mul(deviations, deviations);
}

// The two main loops take two vectors at a time, so that each step need not wait for the result of the one before.

function squaredDeviations(start: usize, end: usize, mean: f64): f64 {
  const means = f64x2.splat(mean);
  let squares = f64x2.splat(0);
  for (let at = start; at < end; at += 32) {
    const pair = f64x2.add(squaredDeviation(v128.load(at), means), squaredDeviation(v128.load(at, 16), means));
    squares = f64x2.add(squares, pair);
  }
  return sumOfLanes(squares);
}

/** Turns the infinities into NaN, which is not counted. */
function dropInfinities(start: usize, end: usize): void {
  for (let at = start; at < end; at += 16) {
    const values = v128.load(at);
    v128.store(at, v128.or(values, f64x2.eq(f64x2.abs(values), f64x2.splat(Infinity))));
  }
}

function countInfinities(start: usize, end: usize): f64 {
  let masks = i64x2.splat(0);
  for (let at = start; at < end; at += 16) {
    masks = i64x2.add(masks, f64x2.eq(f64x2.abs(v128.load(at)), f64x2.splat(Infinity)));
  }
  return countOf(masks);
}

/** Stores the count, minimum, maximum and sum of the values that are not NaN. */
function accumulate(start: usize, end: usize): void {
  let masks = i64x2.splat(0);
  let lowest = f64x2.splat(Infinity);
  let highest = f64x2.splat(-Infinity);
  let otherLowest = lowest;
  let otherHighest = highest;
  let sums = f64x2.splat(0);
  for (let at = start; at < end; at += 32) {
    const values = v128.load(at);
    const others = v128.load(at, 16);
    masks = i64x2.add(masks, i64x2.add(f64x2.eq(values, values), f64x2.eq(others, others)));
    // These keep their first operand if the second is NaN.
    lowest = f64x2.pmin(lowest, values);
    highest = f64x2.pmax(highest, values);
    otherLowest = f64x2.pmin(otherLowest, others);
    otherHighest = f64x2.pmax(otherHighest, others);
    sums = f64x2.add(sums, f64x2.add(unlessNaN(values, values), unlessNaN(others, others)));
  }
  lowest = f64x2.pmin(lowest, otherLowest);
  highest = f64x2.pmax(highest, otherHighest);
  store<f64>(COUNT, countOf(masks));
  store<f64>(MIN, min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1)));
  store<f64>(MAX, max(f64x2.extract_lane(highest, 0), f64x2.extract_lane(highest, 1)));
  store<f64>(SUM, sumOfLanes(sums));
}

/** Summarizes the `count` doubles at `start`, and gives the address of the seven results. */
export function summarize(start: usize, count: usize, finiteOnly: bool): usize {
  const end = start + count * 8;
  // The values are padded to a whole pair of vectors.
  for (let at = end; at < end + 24; at += 8) store<f64>(at, NaN);
  accumulate(start, end);
  store<f64>(NAN_COUNT, <f64>count - load<f64>(COUNT));
  const hasInfinity = load<f64>(MIN) === -Infinity || load<f64>(MAX) === Infinity;
  store<f64>(INF_COUNT, hasInfinity ? countInfinities(start, end) : 0);
  if (hasInfinity && finiteOnly) {
    dropInfinities(start, end);
    accumulate(start, end);
  }
  store<f64>(SQUARES, squaredDeviations(start, end, load<f64>(SUM) / load<f64>(COUNT)));
  return COUNT;
}
