// The lower resolutions that a file stores of an array. A zoomed-out view reads one of them instead of the whole plane.
import type { ArrayItem, DataFile, Item } from "@x/formats";
import type { Plane, SampledBox } from "../protocol.ts";

/** What to read of a lower resolution, and the pixels of the full array that it stands for. */
export interface LevelRead {
  item: ArrayItem;
  plane: Plane;
  part: SampledBox;
  covered: SampledBox;
}

/** The overviews in an array's group. A group that cannot be listed has none. */
export async function overviewsOf({ path, dtype, shape }: ArrayItem, file: DataFile): Promise<ArrayItem[]> {
  const members = await file.list(path.slice(0, path.lastIndexOf("/")) || "/").catch((): Item[] => []);
  const arrays = members.filter((member) => member.kind === "array");
  // Beside a second full-size array, it is not known which of the two an overview shows.
  if (arrays.some((array) => !array.isOverview && array.path !== path && array.shape.length === shape.length))
    return [];
  return arrays.filter((array) => array.isOverview && array.dtype === dtype && array.shape.length === shape.length);
}

/** The smallest overview that is as fine as `part` asks for, if there is one. */
export function chooseLevel(
  full: ArrayItem,
  overviews: ArrayItem[],
  plane: Plane,
  { box, steps }: SampledBox,
): LevelRead | undefined {
  const [y, x] = plane.axes;
  const factor = (level: ArrayItem, axis: number): number => full.shape[axis] / level.shape[axis];
  const isFineEnough = (level: ArrayItem): boolean =>
    Math.round(factor(level, y)) <= steps.rows && Math.round(factor(level, x)) <= steps.columns;
  const [item] = overviews
    .filter((level) => isFineEnough(level) && factor(level, y) * factor(level, x) > 1)
    .filter((level) => !plane.channels || factor(level, plane.channels.axis) === 1)
    .sort((a, b) => a.shape[y] * a.shape[x] - b.shape[y] * b.shape[x]);
  if (!item) return undefined;

  const down = factor(item, y);
  const across = factor(item, x);
  const row = Math.floor(box.row / down);
  const column = Math.floor(box.column / across);
  const rows = Math.min(item.shape[y], Math.ceil((box.row + box.rows) / down)) - row;
  const columns = Math.min(item.shape[x], Math.ceil((box.column + box.columns) / across)) - column;
  const rowStep = Math.max(1, Math.floor(steps.rows / down));
  const columnStep = Math.max(1, Math.floor(steps.columns / across));
  return {
    item,
    plane: { ...plane, index: plane.index.map((at, axis) => Math.floor(at / factor(item, axis))) },
    part: { box: { row, column, rows, columns }, steps: { rows: rowStep, columns: columnStep } },
    covered: {
      box: { row: row * down, column: column * across, rows: rows * down, columns: columns * across },
      steps: { rows: rowStep * down, columns: columnStep * across },
    },
  };
}
