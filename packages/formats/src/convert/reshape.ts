// A part of an item or a transposed array, with the attributes that other formats own following it.
import { dtypeInfo, NdError, shapeSize } from "ndvec";
import {
  type ArrayItem,
  type AxisCut,
  cutArray,
  type DataFile,
  droppedAxisAttributes,
  type Format,
  findColumns,
  inAxisOrder,
  OptionError,
  parseRegion,
  resolveCuts,
  rowAxisOf,
  type TableItem,
  withColumns,
  withRows,
} from "ndvec/format";
import { handlersOf, ownersOf } from "../open/carried.ts";
import { cutCoordinates } from "./coordinates.ts";
import type { ConvertOptions } from "./options.ts";

/** To check a larger item against its checksums would cost far more than its cut does. */
const MAX_VERIFIED_BYTES = 2 ** 26;
const USUAL_CELL_BYTES = 8;

/** What a change of an item's shape needs to know. */
export interface Context {
  file: DataFile;
  /** The format of the target. */
  format: Format;
  formats: readonly Format[];
  onLoss(what: string): void;
}

/** Whether an item of this size is checked against its checksums when a part of it is taken. */
function isVerified(bytes: number, { name }: DataFile): boolean {
  return bytes <= MAX_VERIFIED_BYTES && !/^https?:/.test(name);
}

/** A part of an array. */
export async function cutItem(item: ArrayItem, cuts: readonly AxisCut[], context: Context): Promise<ArrayItem> {
  const { file, format, formats, onLoss } = context;
  const options = { isVerified: isVerified(shapeSize(item.shape) * dtypeInfo(item.dtype).bytes, file), onLoss };
  let attributes = await item.attributes((message) => onLoss(`${message}; it is left out`));
  attributes = cutCoordinates(attributes, item, cuts, onLoss);
  let cut = cutArray(item, cuts);
  const owners = await handlersOf(attributes, formats);
  for (const owner of owners) {
    attributes = await owner.cut(attributes, cuts, { ...options, array: item });
    // A carried header describes the coordinates more exactly than the axes do, so a difference is no loss.
    cut = { ...(owner.restore(cut, attributes) as ArrayItem), caveats: item.caveats };
  }
  const areCoordinatesKept = owners.some(({ keepsDroppedAxes }) => keepsDroppedAxes);
  attributes = new Map([...attributes, ...droppedAxisAttributes(item, cuts, areCoordinatesKept)]);
  // Whoever reverses the rows wants them shown in the target's usual way. An affine follows the cut by itself.
  const rowAxis = rowAxisOf(item);
  const isReversed = rowAxis !== undefined && cuts[rowAxis].step < 0 && !item.affine;
  if (isReversed) cut = { ...cut, isBottomUp: format.isBottomUp };
  return { ...cut, attributes: async () => new Map(attributes), verify: options.isVerified ? item.verify : undefined };
}

function rowsOf(item: TableItem, rows: NonNullable<ConvertOptions["rows"]>, where: string): AxisCut {
  const parts = typeof rows === "string" ? parseRegion(rows) : [rows];
  if (parts.length !== 1 || (Array.isArray(parts[0]) && parts[0][2] < 0)) {
    throw new OptionError("the rows option is one row or one slice that runs forwards, such as 100:200");
  }
  try {
    return resolveCuts(parts, [item.rowCount], where)[0];
  } catch (error) {
    if (!(error instanceof NdError) || error.code !== "out-of-range") throw error;
    throw new NdError("out-of-range", `${where}: the rows option selects none of its ${item.rowCount} rows`);
  }
}

/** The columns and rows of a table that the options name. */
export async function cutTable(
  item: TableItem,
  { columns, rows }: ConvertOptions,
  context: Context,
): Promise<TableItem> {
  const { file, formats, onLoss } = context;
  const where = `${file.name}: ${item.label}`;
  let cut = item;
  const indices = columns === undefined ? undefined : [...new Set(findColumns(item, columns, where))];
  if (indices) cut = withColumns(cut, indices);
  if (rows !== undefined) cut = withRows(cut, rowsOf(item, rows, where));
  const cellsInRow = item.columns.reduce((sum, { shape }) => sum + shapeSize(shape), 0);
  const options = {
    isVerified: isVerified(item.rowCount * cellsInRow * USUAL_CELL_BYTES, file),
    onLoss,
    columns: indices?.map((index) => ({ index, name: item.columns[index].name })),
  };
  let attributes = await item.attributes((message) => onLoss(`${message}; it is left out`));
  for (const owner of await handlersOf(attributes, formats)) attributes = await owner.cut(attributes, [], options);
  return { ...cut, attributes: async () => new Map(attributes), verify: options.isVerified ? item.verify : undefined };
}

/** An array with its axes in the order that a format prescribes. */
export async function inOrderOf(item: ArrayItem, { format, formats, onLoss }: Context): Promise<ArrayItem> {
  const ordered = inAxisOrder(item, format.axisOrder ?? []);
  if (ordered === item) return item;
  const attributes = new Map(await item.attributes((message) => onLoss(`${message}; it is left out`)));
  for (const { name } of ownersOf(attributes, formats)) {
    onLoss(`its ${name.toUpperCase()} header is left out, since it describes the axes in their old order`);
    for (const key of attributes.keys()) if (key.startsWith(`${name}_`)) attributes.delete(key);
  }
  return { ...ordered, attributes: async () => new Map(attributes) };
}
