// Decodes a scan of lossless JPEG, in which a sample is a prediction plus a difference (ITU T.81, annex H).
import { unsupported } from "../image/faults.ts";
import { damaged } from "./entropy.ts";
import { forEachUnit, type Scan, type ScanPart } from "./scan.ts";

/** The predictors of table H.1, which use the samples to the left, above, and above to the left. */
const PREDICTORS: (((left: number, above: number, corner: number) => number) | undefined)[] = [
  undefined,
  (left) => left,
  (_, above) => above,
  (_, __, corner) => corner,
  (left, above, corner) => left + above - corner,
  (left, above, corner) => left + ((above - corner) >> 1),
  (left, above, corner) => above + ((left - corner) >> 1),
  (left, above) => (left + above) >> 1,
];

export function decodeLosslessScan(scan: Scan, bits: number): void {
  const { parts, reader, shift } = scan;
  const predict = PREDICTORS[scan.first];
  if (!predict || shift >= bits) throw damaged(`a scan has the predictor ${scan.first} and drops ${shift} bits`);
  // The first row of each restart interval is predicted without the rows above it.
  let firstRow = 0;
  const decodeSample = ({ plane, dc }: ScanPart, row: number, column: number): void => {
    const { values, rowLength } = plane;
    const at = row * rowLength + column;
    let prediction: number;
    if (row === firstRow * (parts.length > 1 ? plane.down : 1)) {
      prediction = column > 0 ? values[at - 1] : 1 << (bits - shift - 1);
    } else if (column === 0) prediction = values[at - rowLength];
    else prediction = predict(values[at - 1], values[at - rowLength], values[at - rowLength - 1]);
    const size = reader.symbol(dc);
    values[at] = (prediction + (size === 16 ? 2 ** 15 : reader.signed(size))) & 0xffff;
  };
  forEachUnit(scan, 1, decodeSample, (row, column) => {
    if (column > 0) throw unsupported("lossless JPEG that restarts within a row");
    firstRow = row;
  });
  for (const { plane } of shift > 0 ? parts : []) plane.values = plane.values.map((value) => value << shift);
}
