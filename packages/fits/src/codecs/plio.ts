import { NdError } from "ndvec";

// A PLIO tile (section 10.4.3) is a list of 16-bit instructions. Each has an opcode and 12 bits of data, and either
// changes the current "high" value or writes a run of zeros or of that value.
const ZEROS = 0;
const SET_HIGH = 1;
const RAISE = 2;
const LOWER = 3;
const HIGHS = 4;
const ZEROS_THEN_HIGH = 5;
const RAISE_AND_PUT = 6;
const LOWER_AND_PUT = 7;

/** Decodes an IRAF line list into `out`. Pixels past the end of the list are 0. */
export function plioDecode(bytes: Uint8Array, out: Int32Array): void {
  const word = (index: number): number => ((bytes[2 * index] << 24) | (bytes[2 * index + 1] << 16)) >> 16;
  // The old form of the header has the list's length in its third word. The new form has a negative version there.
  const isOldHeader = word(2) > 0;
  const first = isOldHeader ? 3 : word(1);
  const end = isOldHeader ? word(2) : word(4) * 2 ** 15 + word(3);
  if (first < 3 || end < first || 2 * end > bytes.length)
    throw new NdError("malformed", "the PLIO list has a bad header");
  out.fill(0);
  let at = 0;
  let high = 1;
  for (let index = first; index < end && at < out.length; index++) {
    const opcode = word(index) >> 12;
    const data = word(index) & 4095;
    if (opcode === SET_HIGH) high = word(++index) * 4096 + data;
    else if (opcode === RAISE || opcode === RAISE_AND_PUT) high += data;
    else if (opcode === LOWER || opcode === LOWER_AND_PUT) high -= data;
    else if (opcode === HIGHS) out.fill(high, at, at + data);
    else if (opcode === ZEROS_THEN_HIGH) out.fill(high, at + Math.max(0, data - 1), at + data);
    else if (opcode !== ZEROS) throw new NdError("malformed", "the PLIO list has an unknown instruction");
    if (opcode >= RAISE_AND_PUT) out[at++] = high;
    else if (opcode === ZEROS || opcode >= HIGHS) at += data;
  }
}
