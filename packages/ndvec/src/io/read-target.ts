import { checkConvertible } from "../convert.ts";
import { zeros } from "../create.ts";
import { type DType, dtypeInfo } from "../dtype.ts";
import { NdError } from "../error.ts";
import { type Shape, sameShape, shapeSize, showShape } from "../shape.ts";
import { isVec, type NdVec } from "../vec.ts";
import { checkLimit, DEFAULT_LIMITS, type Limits } from "./limits.ts";

/** The size of a reference in an array of strings. */
const BYTES_PER_STRING = 8;

/** The vec that a read fills: the caller's `into` once it is known to fit, or a new one within the limits. */
export function readTarget(
  shape: Shape,
  dtype: DType,
  { into, limits = DEFAULT_LIMITS, where }: { into?: NdVec; limits?: Readonly<Limits>; where: string },
): NdVec {
  if (into !== undefined && (!isVec(into) || !sameShape(into.shape, shape))) {
    const given = isVec(into) ? `has shape ${showShape(into.shape)}` : "is not a vec";
    throw new NdError("invalid-argument", `${where}: into ${given}, and the data has shape ${showShape(shape)}`);
  }
  if (!into) checkLimit(limits, "arrayBytes", shapeSize(shape) * (dtypeInfo(dtype).bytes || BYTES_PER_STRING), where);
  try {
    if (into) checkConvertible(into.dtype, dtype);
    return into ?? zeros(shape, dtype);
  } catch (error) {
    throw withPlace(error, where);
  }
}

/** An NdError with the file and the place put before its message. Anything else is returned as it is. */
export function withPlace(error: unknown, where: string): unknown {
  if (!(error instanceof NdError) || error.message.startsWith(where)) return error;
  return new NdError(error.code, `${where}: ${error.message}`, { cause: error.cause });
}
