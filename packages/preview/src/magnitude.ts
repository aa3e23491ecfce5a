import { type NdVec, zeros } from "ndvec";

/** The magnitudes of a complex vec, as float64. Any other vec is given back as it is. */
export function magnitude(values: NdVec): NdVec {
  if (!values.is("complex64") && !values.is("complex128")) return values;
  const parts = values.elements();
  const result = zeros(values.shape, "float64");
  for (let i = 0; i < result.size; i++) result.data[i] = Math.hypot(parts[2 * i], parts[2 * i + 1]);
  return result;
}
