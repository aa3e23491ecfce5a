// Decodes a sequential or progressive scan of DCT coefficients (ITU T.81, F.2.2 and G.1.2). They stay in zigzag order.
import { damaged } from "./entropy.ts";
import { forEachUnit, type Scan, type ScanPart } from "./scan.ts";

const LAST = 63;
const SIXTEEN_ZEROS = 15;

export function decodeCoefficientScan(scan: Scan, isProgressive: boolean): void {
  const { reader, parts } = scan;
  const { first, last, shift, refines } = isProgressive ? scan : { first: 0, last: LAST, shift: 0, refines: false };
  if (first > last || last > LAST) throw damaged(`a scan has the coefficients ${first} to ${last}`);
  /** The standard's EOBRUN: how many of the next blocks have no new coefficient in this scan. */
  let emptyBlocks = 0;

  const readAc = ({ plane: { values }, ac }: ScanPart, start: number): void => {
    for (let k = Math.max(1, first); k <= last && emptyBlocks === 0; k++) {
      const symbol = reader.symbol(ac);
      const zeros = symbol >> 4;
      if ((symbol & 15) === 0 && zeros < SIXTEEN_ZEROS) {
        emptyBlocks = isProgressive ? (1 << zeros) + reader.bits(zeros) : 1;
      } else {
        k += zeros;
        if (k > last) throw damaged("a block has too many coefficients");
        values[start + k] = reader.signed(symbol & 15) << shift;
      }
    }
  };

  /**
   * Skips `zeros` coefficients that are still 0, and returns the index of the next such. Each non-zero one on the way
   * gets its next bit.
   */
  const refineUpTo = (values: Int32Array, start: number, from: number, zeros: number): number => {
    let k = from;
    for (let left = zeros; k <= last; k++) {
      const value = values[start + k];
      if (value === 0 && left-- === 0) break;
      if (value !== 0 && reader.bit()) values[start + k] += Math.sign(value) << shift;
    }
    return k;
  };

  const refineAc = ({ plane: { values }, ac }: ScanPart, start: number): void => {
    let k = first;
    while (k <= last && emptyBlocks === 0) {
      const symbol = reader.symbol(ac);
      const zeros = symbol >> 4;
      if ((symbol & 15) === 0 && zeros < SIXTEEN_ZEROS) emptyBlocks = (1 << zeros) + reader.bits(zeros);
      else {
        const value = symbol & 15 ? reader.signed(1) << shift : 0;
        k = refineUpTo(values, start, k, zeros);
        if (k <= last) values[start + k++] = value;
      }
    }
    refineUpTo(values, start, k, Infinity);
  };

  const decodeBlock = (part: ScanPart, row: number, column: number): void => {
    const { values, rowLength } = part.plane;
    const start = 64 * (row * rowLength + column);
    if (first === 0 && refines) values[start] |= reader.bit() << shift;
    else if (first === 0) {
      part.prediction += reader.signed(reader.symbol(part.dc));
      values[start] = part.prediction << shift;
    }
    if (last > 0) (refines ? refineAc : readAc)(part, start);
    if (emptyBlocks > 0) emptyBlocks--;
  };
  forEachUnit(scan, 8, decodeBlock, () => {
    emptyBlocks = 0;
    for (const part of parts) part.prediction = 0;
  });
}
