// The axes of an image, from and to the keywords of section 8 of the FITS Standard 4.0.
import type { Shape } from "ndvec";
import { type ArrayItem, type Axis, type AxisCut, plainUnit } from "ndvec/format";
import type { FitsHeader } from "../header/header.ts";
import { textOf } from "../header/keywords.ts";
import { ascii, setReal } from "./cards.ts";

const IMAGE_AXIS = /^[tzyxc]$/i;
/** A cell of the PC or CD matrix, in the standard's spelling and in the older ones. */
const MATRIX_CELL = /^(PC|CD)(?:(\d\d?)_(\d\d?)|(\d{3})(\d{3}))$/;
const AXIS_KEY = /^(C(TYPE|UNIT|RVAL|DELT|RPIX)\d+|(PC|CD)\d+_\d+)$/;
/** The type of a celestial longitude axis, with its projection code (section 8.3). */
const LONGITUDE = /^ *(RA--|.LON|..LN)-/i;
const LATITUDE = /^ *(DEC-|.LAT|..LT)-/i;
/** LBLn_m holds the label of index m of axis n, both from 1. More labels than this would swamp the header. */
const MAX_LABELS = 999;

interface Cell {
  stem: string;
  row: number;
  column: number;
  value: number;
}

function numberAt(header: FitsHeader, key: string): number | undefined {
  const value = header.get(key);
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;
}

function matrixCells(header: FitsHeader): Cell[] {
  return header.cards.flatMap(({ key, value }) => {
    const match = MATRIX_CELL.exec(key);
    if (!match || typeof value !== "number") return [];
    return { stem: match[1], row: Number(match[2] ?? match[4]), column: Number(match[3] ?? match[5]), value };
  });
}

/** The axes whose CROTA would turn axis n: the celestial pair, wherever that is, or else this axis and the next. */
function planeOf(header: FitsHeader, n: number): number[] {
  const celestial = header.cards.flatMap(({ key, value }) =>
    /^CTYPE\d+$/.test(key) && (LONGITUDE.test(String(value)) || LATITUDE.test(String(value)))
      ? Number(key.slice(5))
      : [],
  );
  if (celestial.length < 2) return [n, n + 1];
  return celestial.includes(n) ? celestial : [n];
}

/** Whether the coordinate of an axis depends on the index of another too. CROTA turns the two axes of a plane. */
function isMixed(header: FitsHeader, cells: readonly Cell[], n: number): boolean {
  if (cells.length === 0) return planeOf(header, n).some((axis) => numberAt(header, `CROTA${axis}`));
  return cells.some(({ row, column, value }) => value !== 0 && row !== column && (row === n || column === n));
}

function spacingOf(header: FitsHeader, cells: readonly Cell[], n: number): number | undefined {
  const diagonal = (stem: string): number | undefined =>
    cells.findLast((cell) => cell.stem === stem && cell.row === n && cell.column === n)?.value;
  const delta = numberAt(header, `CDELT${n}`);
  const pc = diagonal("PC");
  const hasPc = cells.some(({ stem }) => stem === "PC");
  if (!hasPc && diagonal("CD") !== undefined) return diagonal("CD") || undefined;
  if (delta === undefined && (pc ?? 1) === 1) return undefined;
  return (delta ?? 1) * (pc ?? 1) || undefined;
}

function originOf(header: FitsHeader, n: number, { name = "", spacing }: Axis): number | undefined {
  const value = numberAt(header, `CRVAL${n}`);
  const pixel = numberAt(header, `CRPIX${n}`);
  // An algorithm code, as in RA---TAN, makes the coordinate no linear function of the index.
  if (value === undefined || /^.{4}-.{3}/.test(name)) return undefined;
  // A valid header has these two cards for every axis, so that is how an image axis without an origin is written.
  if (value === 0 && pixel === 1 && (spacing === undefined || IMAGE_AXIS.test(name))) return undefined;
  return value + (1 - (pixel ?? 0)) * (spacing ?? 1);
}

function labelsOf(header: FitsHeader, n: number, extent: number): string[] | undefined {
  if (extent > MAX_LABELS || !header.has(`LBL${n}_${extent}`) || header.has(`LBL${n}_${extent + 1}`)) return undefined;
  return Array.from({ length: extent }, (_, i) => textOf(header, `LBL${n}_${i + 1}`));
}

function setLabels(header: FitsHeader, n: number, labels: readonly string[]): void {
  for (const [index, label] of labels.entries()) header.set(`LBL${n}_${index + 1}`, ascii(label));
}

function axisOf(header: FitsHeader, cells: readonly Cell[], n: number, extent: number): Axis {
  const type = textOf(header, `CTYPE${n}`).trim();
  const axis: Axis = { name: IMAGE_AXIS.test(type) ? type.toLowerCase() : type || undefined };
  // Bands have a coordinate only if it has a unit, though a cut gives them the cards for one.
  const isBands = axis.name === "c" && !header.has(`CUNIT${n}`);
  if (!isBands && !isMixed(header, cells, n)) {
    axis.spacing = spacingOf(header, cells, n);
    axis.origin = originOf(header, n, axis);
  }
  axis.unit = textOf(header, `CUNIT${n}`).trim() || undefined;
  axis.labels = labelsOf(header, n, extent);
  return Object.fromEntries(Object.entries(axis).filter(([, fact]) => fact !== undefined));
}

/** Whether a header has a celestial axis, or the plate solution of a Digitized Sky Survey image. */
function mentionsSky(header: FitsHeader): boolean {
  return header.cards.some(
    ({ key, value }) => key === "PLTRAH" || (/^CTYPE\d+$/.test(key) && LONGITUDE.test(String(value))),
  );
}

/** Colour cameras write three planes, and leave their axis without a type or call it RGB. */
function hasColorPlanes(shape: Shape, [first]: readonly Axis[]): boolean {
  return shape.length === 3 && shape[0] === 3 && /^(|RGB|COLOU?R)$/i.test(first.name ?? "");
}

/** What a header says of an image of this shape. */
export function factsOf(
  header: FitsHeader,
  shape: Shape,
): Pick<ArrayItem, "axes" | "unit" | "isBottomUp" | "hasColorPlanes" | "sky"> {
  const cells = matrixCells(header);
  const axes = shape.map((extent, axis) => axisOf(header, cells, shape.length - axis, extent));
  return {
    axes,
    unit: textOf(header, "BUNIT").trim() || undefined,
    isBottomUp: textOf(header, "ROWORDER").trim().toUpperCase() !== "TOP-DOWN",
    hasColorPlanes: hasColorPlanes(shape, axes),
    sky: mentionsSky(header) ? async () => (await import("./sky.ts")).skyOf(header, shape) : undefined,
  };
}

/** Whether a header has coordinates for any axis. */
export function hasAxisCards(header: FitsHeader): boolean {
  return header.cards.some(({ key }) => AXIS_KEY.test(key));
}

/** Gives a header the cards for these axes, if anything is known of one. */
export function setAxisCards(header: FitsHeader, axes: readonly Axis[]): void {
  if (axes.every((axis) => Object.values(axis).every((fact) => fact === undefined))) return;
  for (const [i, { name = "", spacing, origin = 0, unit, labels = [] }] of axes.toReversed().entries()) {
    const n = i + 1;
    header.set(`CTYPE${n}`, IMAGE_AXIS.test(name) ? name.toUpperCase() : ascii(name));
    setReal(header, `CRPIX${n}`, 1);
    setReal(header, `CRVAL${n}`, Number.isFinite(origin) ? origin : 0);
    if (spacing && Number.isFinite(spacing)) setReal(header, `CDELT${n}`, spacing);
    if (unit) header.set(`CUNIT${n}`, ascii(plainUnit(unit)));
    if (labels.length <= MAX_LABELS) setLabels(header, n, labels);
  }
}

/** Makes the labels of the axes follow a cut. */
export function cutLabelCards(header: FitsHeader, cuts: readonly AxisCut[]): void {
  const kept = cuts.toReversed().flatMap(({ start, step, count, isDropped }, i) => {
    const labels = Array.from({ length: header.has(`LBL${i + 1}_1`) ? count : 0 }, (_, index) =>
      textOf(header, `LBL${i + 1}_${start + index * step + 1}`),
    );
    return isDropped ? [] : [labels];
  });
  for (const { key } of header.cards) if (/^LBL\d+_\d+$/.test(key)) header.delete(key);
  for (const [i, labels] of kept.entries()) setLabels(header, i + 1, labels);
}
