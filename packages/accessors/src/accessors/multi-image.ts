import { type ConstAccessor, checkAccessor, type ValueAt } from "../contract.ts";
import { Cursor, checkCursor, type Offset } from "../cursor.ts";

function reader(start: Cursor, accessor: ConstAccessor): (place: Offset, offset: Offset | undefined) => unknown {
  checkCursor(start);
  checkAccessor(accessor, "get");
  const origin = [...start.position];
  const probe = start.clone();
  return (place, offset) =>
    accessor.get(
      probe
        .moveTo(origin)
        .move(place)
        .move(offset ?? 0),
    );
}

/**
 * Reads the pair of values at one offset in two images, counted from where their cursors stood when it was made.
 *
 * @example
 * ```ts
 * new MultiImageAccessor2(cursor(flux), floats, cursor(mask), flags).get([2, 3]); // [0.5, true]
 * ```
 */
export class MultiImageAccessor2<
  At1 extends Cursor = Cursor,
  A1 extends ConstAccessor = ConstAccessor,
  At2 extends Cursor = Cursor,
  A2 extends ConstAccessor = ConstAccessor,
> {
  readonly valueType: readonly [A1["valueType"], A2["valueType"]];
  readonly #first: ReturnType<typeof reader>;
  readonly #second: ReturnType<typeof reader>;

  constructor(at1: At1, accessor1: A1, at2: At2, accessor2: A2) {
    this.#first = reader(at1, accessor1);
    this.#second = reader(at2, accessor2);
    this.valueType = [accessor1.valueType, accessor2.valueType];
  }

  /** `at` is the offset itself, or a cursor whose position is the offset. A second offset adds to it. */
  get(at: Cursor | Offset, offset?: Offset): [ValueAt<At1, A1>, ValueAt<At2, A2>] {
    const place = at instanceof Cursor ? at.position : at;
    return [this.#first(place, offset) as ValueAt<At1, A1>, this.#second(place, offset) as ValueAt<At2, A2>];
  }
}
