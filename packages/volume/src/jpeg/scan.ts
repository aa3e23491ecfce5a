// One scan of a JPEG frame: its header, and the order of its data units (ITU T.81, A.2 and B.2.3).
import { damaged, type HuffmanTable, type ScanReader } from "./entropy.ts";
import type { Component, Frame } from "./frame.ts";

/** The data units of one component: blocks of 64 coefficients, or the samples of a lossless frame. */
export interface Plane extends Component {
  /** The plane's width and height in samples. */
  width: number;
  height: number;
  /** The number of data units in a row, including padding. */
  rowLength: number;
  values: Int32Array;
  /** The quantization table in force at the component's first scan. It is missing until then. */
  quantization?: number[];
}

export interface ScanPart {
  plane: Plane;
  dc: HuffmanTable | undefined;
  ac: HuffmanTable | undefined;
  /** The last DC coefficient. */
  prediction: number;
}

export interface Scan {
  parts: ScanPart[];
  /** The first and last coefficient. In a lossless scan, `first` is the predictor. */
  first: number;
  last: number;
  /** Whether the scan adds one bit to the coefficients of an earlier scan. */
  refines: boolean;
  /** The number of low bits that the scan leaves out. */
  shift: number;
  restartInterval: number;
  reader: ScanReader;
}

/** Allocates the planes of a frame, for data units of `edge` × `edge` samples. */
export function planesOf({ width, height, components }: Frame, edge: number): Plane[] {
  const maxAcross = Math.max(...components.map(({ across }) => across));
  const maxDown = Math.max(...components.map(({ down }) => down));
  return components.map((component) => {
    const rowLength = Math.ceil(width / edge / maxAcross) * component.across;
    const rows = Math.ceil(height / edge / maxDown) * component.down;
    return {
      ...component,
      width: Math.ceil((width * component.across) / maxAcross),
      height: Math.ceil((height * component.down) / maxDown),
      rowLength,
      values: new Int32Array(rowLength * rows * edge * edge),
    };
  });
}

export function readScanHeader(
  body: Uint8Array,
  planes: readonly Plane[],
  tables: Map<number, HuffmanTable>,
): Omit<Scan, "reader" | "restartInterval"> {
  const [count] = body;
  if (!(count > 0 && count <= planes.length) || body.length < 4 + 2 * count) throw damaged("a scan header is wrong");
  const unused = [...planes];
  const parts = Array.from({ length: count }, (_, i): ScanPart => {
    const [id, selectors] = body.subarray(1 + 2 * i);
    const index = unused.findIndex((plane) => plane.id === id);
    if (index < 0) throw damaged(`a scan has the unknown component ${id}`);
    const [plane] = unused.splice(index, 1);
    return { plane, dc: tables.get(selectors >> 4), ac: tables.get(16 + (selectors & 15)), prediction: 0 };
  });
  const [first, last, approximation] = body.subarray(1 + 2 * count);
  return { parts, first, last, refines: approximation >= 16, shift: approximation & 15 };
}

/**
 * Visits the data units of a scan in coded order. `onRestart` is called with the position at which each new interval
 * starts.
 */
export function forEachUnit(
  { parts, restartInterval, reader }: Scan,
  edge: number,
  visit: (part: ScanPart, row: number, column: number) => void,
  onRestart: (row: number, column: number) => void,
): void {
  const [{ plane: first }] = parts;
  const isSingleComponent = parts.length === 1;
  const columns = isSingleComponent ? Math.ceil(first.width / edge) : first.rowLength / first.across;
  const rows = Math.ceil(first.height / edge / (isSingleComponent ? 1 : first.down));
  for (let index = 0; index < rows * columns; index++) {
    const row = Math.floor(index / columns);
    const column = index - row * columns;
    if (restartInterval > 0 && index > 0 && index % restartInterval === 0) {
      reader.restart();
      onRestart(row, column);
    }
    for (const part of parts) {
      const across = isSingleComponent ? 1 : part.plane.across;
      const down = isSingleComponent ? 1 : part.plane.down;
      for (let y = 0; y < down; y++) for (let x = 0; x < across; x++) visit(part, row * down + y, column * across + x);
    }
  }
}
