// A dataset as an array of physical values, with all that its attributes and its neighbours say of its axes.
import { type ArrayReader, NdError, type Shape } from "ndvec";
import {
  type ArrayItem,
  type Axis,
  type AxisCoordinates,
  arrayItem,
  type ItemBase,
  misfits,
  physicalValues,
  readCoordinates,
  rowAxisOf,
  scalingOf,
} from "ndvec/format";
import { datasetOf } from "../dataset/open.ts";
import { warnOfRounding } from "../dataset/read-array.ts";
import { AttributeView } from "../groups/attribute-view.ts";
import { auxiliaryPaths } from "../groups/netcdf.ts";
import { childPath, type Place, splitPath } from "../groups/place.ts";
import { datasetReader } from "../streams.ts";
import { readFacts } from "./array-facts.ts";
import { type Context, queryObject } from "./context.ts";
import { addImageAxes } from "./image-axes.ts";
import { UNIT } from "./layout.ts";
import { defaultFillOf } from "./netcdf.ts";
import { axisNames, errorPaths, scalingFields } from "./nexus.ts";
import { applyScales, isBareDimension, isScale, scalesOf } from "./scales.ts";

/** A dataset with the coordinates of an axis. In NeXus it can have one more, and then holds the edges of bins. */
interface Coordinates {
  place: Place;
  mayBeEdges: boolean;
}

/** Coordinates that cannot be read do not keep the array from being read. Their own item tells what is wrong. */
async function readAxis(context: Context, place: Place): Promise<AxisCoordinates & { length?: number }> {
  const { tree, session } = context;
  const start = (): Parameters<typeof readCoordinates> | undefined => {
    const dataset = tree.node(place).kind === "dataset" ? datasetOf(tree, place) : undefined;
    const view = new AttributeView(tree, place);
    if (!dataset?.dtype || isBareDimension(view)) return undefined;
    const { reader } = physicalValues(
      datasetReader(session, [place.path, dataset]),
      view,
      defaultFillOf(tree, dataset, view),
    );
    return [reader, dataset.dtype === "float32" || reader.dtype === "float32", view.peekText(UNIT)];
  };
  try {
    const found = await queryObject(context, place.path, start);
    return found ? { ...(await readCoordinates(...found)), length: found[0].shape[0] } : {};
  } catch (error) {
    if (error instanceof NdError && error.code !== "io" && error.code !== "closed") return {};
    throw error;
  }
}

/** Tells whether the coordinates say more than the axis now does, and whether they rise. */
async function addCoordinates(
  context: Context,
  axis: Axis,
  extent: number,
  { place, mayBeEdges }: Coordinates,
): Promise<{ saysMore?: boolean; isRising?: boolean }> {
  if (axis.spacing !== undefined || axis.origin !== undefined || axis.labels) return {};
  const id = context.tree.idOf(place);
  const reading = context.coordinates.get(id) ?? readAxis(context, place);
  context.coordinates.set(id, reading);
  reading.catch(() => context.coordinates.delete(id));
  const { length = 0, labels, isRising, ...line } = await reading;
  if (labels?.length === extent) axis.labels = [...labels];
  // A netCDF variable need not reach to the end of an unlimited dimension.
  if (length === extent || (length > extent && !mayBeEdges)) Object.assign(axis, line);
  else if (length === extent + 1 && line.spacing !== undefined) {
    Object.assign(axis, line, { origin: (line.origin as number) + line.spacing / 2 });
  }
  return { saysMore: length > 0 && axis.origin === undefined && !axis.labels, isRising };
}

/** Names the axes that have no name yet, and gives the coordinates of each. */
function findCoordinates(
  { tree }: Context,
  path: string,
  view: AttributeView,
  axes: Axis[],
  shape: Shape,
): (Coordinates | undefined)[] {
  const [groupPath, ownName] = splitPath(path);
  const scales = scalesOf(tree, view);
  const inNexus = axisNames(tree, path, shape, view);
  const found = axes.map((axis, i): Coordinates | undefined => {
    const [scale] = scales[i] ?? [];
    const name = scale ? splitPath(scale.path)[1] : (inNexus[i] ?? (i === 0 && isScale(view) ? ownName : undefined));
    if (name) axis.name ??= name;
    if (scale) return { place: scale, mayBeEdges: false };
    const sibling = inNexus[i] && childPath(groupPath, inNexus[i]);
    return sibling && tree.kindAt(sibling) ? { place: tree.locate(sibling), mayBeEdges: true } : undefined;
  });
  applyScales(
    view,
    scales,
    axes.map(({ name }) => name),
  );
  return found;
}

function onEachRead(reader: ArrayReader, call: () => void): ArrayReader {
  const { shape, chunkShape, dtype } = reader;
  const read: ArrayReader["read"] = (options) => {
    call();
    return reader.read(options);
  };
  return { shape, chunkShape, dtype, read };
}

/**
 * Describes an array from the file's structure alone, so it runs inside `queryObject`. The function that it returns
 * reads the coordinates into the item's axes, and must be awaited before the item is used.
 */
export function startArrayItem(
  context: Context,
  base: ItemBase,
  view: AttributeView,
): [ArrayItem, () => Promise<unknown>] {
  const { tree, session, raw, isConverted } = context;
  const { path } = base;
  const dataset = datasetOf(tree, view.place);
  const stored = datasetReader(session, [path, dataset]);
  const { shape } = stored;
  const defaultFill = defaultFillOf(tree, dataset, view);
  const { reader, nullValue } = raw
    ? { reader: stored, nullValue: undefined }
    : physicalValues(stored, view, defaultFill);
  const facts = readFacts(view, shape, reader.dtype, { isConverted, hasUnit: !raw || !scalingOf(view, stored.dtype) });
  const coordinates = findCoordinates(context, path, view, facts.axes, shape);
  const caveats = [...(base.caveats ?? []), ...(facts.caveats ?? []), ...addImageAxes(view, facts.axes, shape)];
  const unapplied = raw ? [] : [...misfits(view, stored.dtype), ...scalingFields(tree, path, view)];
  const warn = session.warner(path);
  const warning = `its values are given without applying ${unapplied.join(" and ")}`;
  const values = unapplied.length > 0 ? onEachRead(reader, () => warn(warning)) : reader;
  warnOfRounding(dataset.fields[0], warn);
  const describedBy = [...auxiliaryPaths(tree, view.place, path), ...errorPaths(tree, path, view)];
  const item = arrayItem(values, {
    ...base,
    ...facts,
    nullValue: facts.nullValue ?? nullValue,
    isNullByDefault: facts.nullValue === undefined && nullValue !== undefined && nullValue === defaultFill,
    caveats,
    describedBy,
    copiedAlong: coordinates.flatMap((found) => (found && !found.mayBeEdges ? found.place.path : [])),
  });
  const complete = async (): Promise<void> => {
    const added = await Promise.all(
      coordinates.map((found, i) => found && addCoordinates(context, item.axes[i], shape[i], found)),
    );
    // A plot has rising coordinates from the bottom up.
    if (added[rowAxisOf(item) ?? -1]?.isRising && !item.affine) {
      Object.assign(item, { isBottomUp: item.isBottomUp ?? true });
    }
    describedBy.unshift(...coordinates.flatMap((found, i) => (found && added[i]?.saysMore ? found.place.path : [])));
  };
  return [item, complete];
}
