/** The same order as KERNEL_TYPES in src/piece-kernel.ts. */
enum Type {
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Float32,
  Float64,
  Uint32,
  Int64,
  Uint64,
}

/** The converted values follow the room for the largest piece. */
export const OUTPUT: usize = 8 * 16384;
/** The room after the output, and after the few bytes that a loop may write past its end. */
export const SPARE: usize = 2 * OUTPUT + 32;

/** Adding this and truncating rounds half away from zero. With 0.5 itself, this very number would round up to 1. */
const UNDER_HALF_32: f32 = 0.49999997;
const UNDER_HALF_64: f64 = 0.49999999999999994;

function roundFloat64x2(values: v128): v128 {
  const halves = v128.or(v128.and(values, f64x2.splat(-0.0)), f64x2.splat(UNDER_HALF_64));
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.add(values, halves));
}

/** Four values as int32, rounded and clamped. NaN gives 0. */
function loadInt32x4<T>(at: usize): v128 {
  if (isFloat<T>() && sizeof<T>() === 8) {
    return i64x2.shuffle(roundFloat64x2(v128.load(at)), roundFloat64x2(v128.load(at, 16)), 0, 2);
  }
  if (isFloat<T>()) {
    const values = v128.load(at);
    const halves = v128.or(v128.and(values, f32x4.splat(-0.0)), f32x4.splat(UNDER_HALF_32));
    return i32x4.trunc_sat_f32x4_s(f32x4.add(values, halves));
  }
  if (sizeof<T>() === 4) return v128.load(at);
  if (sizeof<T>() === 2) return isSigned<T>() ? v128.load16x4_s(at) : v128.load16x4_u(at);
  return i32x4.extend_low_i16x8_s(isSigned<T>() ? v128.load8x8_s(at) : v128.load8x8_u(at));
}

/** Stores four int32 values, clamped to the range of T. */
function storeInt32x4<T>(at: usize, values: v128): void {
  if (sizeof<T>() === 4) {
    v128.store(at, isFloat<T>() ? f32x4.convert_i32x4_s(values) : values);
  } else if (sizeof<T>() === 2) {
    v128.store64_lane(
      at,
      isSigned<T>() ? i16x8.narrow_i32x4_s(values, values) : i16x8.narrow_i32x4_u(values, values),
      0,
    );
  } else {
    const shorts = i16x8.narrow_i32x4_s(values, values);
    v128.store32_lane(
      at,
      isSigned<T>() ? i8x16.narrow_i16x8_s(shorts, shorts) : i8x16.narrow_i16x8_u(shorts, shorts),
      0,
    );
  }
}

/** Converts one value of a pair that has no vector form. */
function cast<From, To>(value: From): To {
  if (isFloat<To>()) return <To>value;
  // The cast of a float saturates.
  if (isFloat<From>()) return <To>(<f64>value + copysign<f64>(UNDER_HALF_64, <f64>value));
  const highest: u64 = u64.MAX_VALUE >> (64 - 8 * sizeof<To>() + <u64>isSigned<To>());
  const lowest: i64 = isSigned<To>() ? ~(<i64>highest) : 0;
  if (isSigned<From>() && <i64>value < 0) return <To>max<i64>(<i64>value, lowest);
  return <To>min<u64>(<u64>value, highest);
}

/** This is compiled anew for each pair of types, and keeps only the branch for that pair. */
function convertPair<From, To>(count: usize): void {
  if (isFloat<From>() && isFloat<To>()) {
    for (let i: usize = 0; i < count; i += 2) {
      if (sizeof<To>() === 8) v128.store(8 * i, f64x2.promote_low_f32x4(v128.load64_zero(4 * i)), OUTPUT);
      else v128.store64_lane(4 * i, f32x4.demote_f64x2_zero(v128.load(8 * i)), 0, OUTPUT);
    }
  } else if (
    (isFloat<From>() || sizeof<From>() < 4 || (sizeof<From>() === 4 && isSigned<From>())) &&
    (sizeof<To>() < 4 || (sizeof<To>() === 4 && (isFloat<To>() || isSigned<To>())))
  ) {
    // One side is an integer that int32 can hold, so nothing is lost on the way through int32.
    for (let i: usize = 0; i < count; i += 4) {
      storeInt32x4<To>(OUTPUT + sizeof<To>() * i, loadInt32x4<From>(sizeof<From>() * i));
    }
  } else {
    for (let i: usize = 0; i < count; i++) {
      store<To>(sizeof<To>() * i, cast<From, To>(load<From>(sizeof<From>() * i)), OUTPUT);
    }
  }
}

function convertFrom<From>(to: Type, count: usize): void {
  if (to === Type.Int8) convertPair<From, i8>(count);
  else if (to === Type.Uint8) convertPair<From, u8>(count);
  else if (to === Type.Int16) convertPair<From, i16>(count);
  else if (to === Type.Uint16) convertPair<From, u16>(count);
  else if (to === Type.Int32) convertPair<From, i32>(count);
  else if (to === Type.Float32) convertPair<From, f32>(count);
  else if (to === Type.Float64) convertPair<From, f64>(count);
  else if (to === Type.Uint32) convertPair<From, u32>(count);
  else if (to === Type.Int64) convertPair<From, i64>(count);
  else convertPair<From, u64>(count);
}

/** Converts the `count` values at address 0 into those at OUTPUT. */
export function convert(from: Type, to: Type, count: usize): void {
  if (from === Type.Int8) convertFrom<i8>(to, count);
  else if (from === Type.Uint8) convertFrom<u8>(to, count);
  else if (from === Type.Int16) convertFrom<i16>(to, count);
  else if (from === Type.Uint16) convertFrom<u16>(to, count);
  else if (from === Type.Int32) convertFrom<i32>(to, count);
  else if (from === Type.Float32) convertFrom<f32>(to, count);
  else if (from === Type.Float64) convertFrom<f64>(to, count);
  else if (from === Type.Uint32) convertFrom<u32>(to, count);
  else if (from === Type.Int64) convertFrom<i64>(to, count);
  else convertFrom<u64>(to, count);
}
