// xarray keeps the coordinates of an axis in an array of the axis's name, in the same group.
import { NdError } from "ndvec";
import { type ArrayItem, type Axis, type AxisCoordinates, type Item, readCoordinates, rowAxisOf } from "ndvec/format";

/** An array of coordinates, with what they say of their axis. */
interface Coordinates {
  item: ArrayItem;
  axis: Axis;
  isRising?: boolean;
}

/** The arrays of coordinates in one store. Each is read once. */
export class CoordinateArrays {
  readonly #find: (path: string) => Promise<Item | undefined>;
  readonly #known = new Map<string, Promise<Coordinates | undefined>>();

  /** `find` gives the item at a path, without looking for its own coordinates. */
  constructor(find: (path: string) => Promise<Item | undefined>) {
    this.#find = find;
  }

  /** Gives an array the spacing and origin of even coordinates. Others are listed in its `describedBy`. */
  async describe(array: ArrayItem): Promise<Partial<ArrayItem>> {
    const found = await Promise.all(array.axes.map((_, axis) => this.#coordinatesOf(array, axis)));
    if (!found.some(Boolean)) return {};
    const axes = array.axes.map((axis, i) => ({ ...axis, ...found[i]?.axis }));
    const describedBy = found.flatMap((each) =>
      each && each.axis.origin === undefined && !each.axis.labels ? each.item.path : [],
    );
    // A plot has rising coordinates from the bottom up.
    const isRising = !array.affine && found[rowAxisOf(array) ?? -1]?.isRising;
    return { axes, describedBy, isBottomUp: array.isBottomUp ?? (isRising || undefined) };
  }

  async #coordinatesOf(
    { path, name: ownName, axes, shape }: ArrayItem,
    axis: number,
  ): Promise<Coordinates | undefined> {
    const { name, spacing, origin, labels } = axes[axis];
    const isStated = (spacing ?? origin ?? labels) !== undefined;
    if (!name || name === ownName || /[/\\]|^\.\.?$/.test(name) || isStated) return undefined;
    const sibling = path.slice(0, path.lastIndexOf("/") + 1) + name;
    const reading = this.#known.get(sibling) ?? this.#read(sibling);
    this.#known.set(sibling, reading);
    reading.catch(() => this.#known.delete(sibling));
    const found = await reading;
    return found?.item.shape[0] === shape[axis] ? found : undefined;
  }

  /** Coordinates that cannot be read do not keep their array from being read. Their own item tells what is wrong. */
  async #read(path: string): Promise<Coordinates | undefined> {
    const item = await this.#find(path);
    if (item?.kind !== "array" || item.shape.length !== 1) return undefined;
    const reading = readCoordinates(item, item.dtype === "float32", item.unit);
    const { isRising, ...axis } = await reading.catch((error: unknown): AxisCoordinates => {
      if (error instanceof NdError && error.code !== "io" && error.code !== "closed") return {};
      throw error;
    });
    return { item, axis, isRising };
  }
}
