import {
  countLeftOut,
  type Line,
  type PlotChoice,
  type PlotOptions,
  plotVariables,
  type Rows,
  readPoints,
  renderPlot,
  suggestPlot,
  type Variable,
} from "@x/preview";
import { NdError } from "ndvec";
import { type ArrayItem, type DataFile, OptionError, type RegionPart, resolveCuts, type TableItem } from "ndvec/format";
import type { Drawing } from "./drawing.ts";

const WIDTH = 1000;
const HEIGHT_PER_WIDTH = 0.6;

export interface PlotFlags {
  columns?: string;
  rows?: readonly [start: number | null, end: number | null, step: number];
  region?: RegionPart[];
  style?: PlotOptions["style"];
  log?: "x" | "y" | "xy";
  range?: readonly [number, number];
  maxSize?: number;
}

/** The variables that `--columns` names: y, or x and y, or those and the errors. A name can have commas in it. */
function chooseVariables(variables: Variable[], columns: string | undefined, where: string): PlotChoice {
  if (columns === undefined) return suggestPlot(variables);
  const names = variables.map(({ name }) => name);
  const indexOf = (wanted: string): number => {
    const matches = names.filter((name) => name.toLowerCase() === wanted.toLowerCase());
    const found = names.indexOf(matches.length === 1 ? matches[0] : wanted);
    if (found >= 0) return found;
    throw new NdError("not-found", `${where}: no column "${wanted}" can be plotted; there are: ${names.join(", ")}`);
  };
  const wanted = names.includes(columns) ? [columns] : columns.split(",").map((name) => name.trim());
  if (wanted.length > 3) throw new OptionError("--columns of a plot is Y, or X,Y, or X,Y,ERROR");
  const [first, y, error] = wanted.map(indexOf);
  return y === undefined ? suggestPlot(variables, { y: first }) : { x: first, y, error };
}

/** The line through an array that a region leaves, and the part of it. */
function lineOf(item: ArrayItem | TableItem, region: RegionPart[], where: string): { line?: Line; rows: Rows } {
  if (item.kind === "table") throw new OptionError(`${where}: --region is for an array; use --rows for a table`);
  const cuts = resolveCuts(region, item.shape, where);
  const kept = cuts.filter(({ isDropped }) => !isDropped);
  if (kept.length !== 1) throw new OptionError(`${where}: the region of a plot leaves one axis, as :,10,20 does`);
  const line = { axis: cuts.indexOf(kept[0]), index: cuts.map(({ start }) => start) };
  return { line: cuts.length > 1 ? line : undefined, rows: kept[0] };
}

export async function drawPlot(file: DataFile, item: ArrayItem | TableItem, flags: PlotFlags): Promise<Drawing> {
  const where = `${file.name}: ${item.label}`;
  if (flags.region && flags.rows) throw new OptionError("--region and --rows both choose a part; give one of them");
  const part = flags.region && lineOf(item, flags.region, where);
  const variables = await plotVariables(item, { file, line: part?.line });
  if (variables.length === 0) throw new NdError("unsupported", `${where} has no list of numbers to plot`);
  const choice = chooseVariables(variables, flags.columns, where);
  const asked = part?.rows ?? resolveCuts([flags.rows ?? null], [variables[0].length], where)[0];
  const points = await readPoints(variables, choice, { rows: asked });
  const width = Math.min(WIDTH, flags.maxSize ?? WIDTH);
  const log = { logX: flags.log?.includes("x"), logY: flags.log?.includes("y") };
  const leftOut = countLeftOut(points, log);
  const { pixels, xRange, yRange } = renderPlot(points, {
    width,
    height: Math.round(width * HEIGHT_PER_WIDTH),
    style: flags.style,
    yRange: flags.range,
    ...log,
  });
  const [x, y, error] = [choice.x, choice.y, choice.error ?? -1].map((index) => variables[index]?.name);
  const words = [
    `${y}${error === undefined ? "" : ` ± ${error}`} against ${x}`,
    `${points.rows.count} points`,
    points.rows.count < asked.count ? `one in ${points.rows.step / asked.step}` : "",
    leftOut > 0 ? `${leftOut} of them cannot be shown` : "",
  ];
  const facts = { x, y, error, points: points.rows.count, xRange };
  return { pixels, description: words.filter(Boolean).join(", "), range: yRange, facts };
}
