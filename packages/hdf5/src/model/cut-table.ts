// Some rows or columns of a table of an HDF5 file, as a change to the copy of its dataset.
import { vec } from "ndvec";
import type { TableItem } from "ndvec/format";
import type { DatasetChange } from "../copy/plan.ts";
import { wholeAxis } from "../copy/stored-elements.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { datasetOf } from "../dataset/open.ts";
import { AttributeView } from "../groups/attribute-view.ts";
import { isPyTable, ROW_COUNT, renumberedFields } from "../groups/table-conventions.ts";
import type { Tree } from "../groups/tree.ts";
import { MESSAGE } from "../structures/object-header.ts";
import { resolveMessage } from "../structures/shared-messages.ts";
import { fieldsOf } from "../values/fields.ts";
import { COLUMN_UNITS } from "./layout.ts";
import { attributeChanges, type Origin, originOf } from "./origin.ts";

/** The members of a compound that are these columns. Undefined if a nested compound is taken only in part. */
function membersFor(tree: Tree, { place, header }: Dataset, columns: readonly number[]): number[] | undefined {
  const { type, shape } = header;
  // netCDF shows a variable only while its type equals a named one.
  const isNamed = resolveMessage(place.store, tree.header(place), MESSAGE.datatype)?.committedAt !== undefined;
  if (type.kind !== "compound" || shape.length !== 1 || isNamed) return undefined;
  const owners = type.members.flatMap((member, index) => fieldsOf(member.type, place.store.limits).map(() => index));
  const members = [...new Set(columns.map((column) => owners[column]))];
  const covered = members.flatMap((member) => owners.flatMap((owner, column) => (owner === member ? column : [])));
  return `${covered}` === `${columns}` && members.every((index) => type.members[index].stored) ? members : undefined;
}

/** How the dataset of a part of a table changes. Undefined if the part cannot be made of the stored elements. */
export async function cutTable(item: TableItem): Promise<DatasetChange | undefined> {
  const { tree, item: given } = originOf(item) as Origin;
  if (!item.cutFrom || given.kind !== "table") return undefined;
  const { rows, columns } = item.cutFrom;
  const { dropped, added } = await attributeChanges(item, given);
  return tree.store.fetching(() => {
    const dataset = datasetOf(tree, tree.locate(item.path));
    const { shape } = dataset.header;
    // The layout of converted files has members that are no columns, and attributes that list the columns.
    const isPlain =
      given.columns.length === dataset.fields.length &&
      !given.appliedAttributes?.some((name) => /^(ndx|fits)_/.test(name));
    const members = columns && isPlain ? membersFor(tree, dataset, columns) : undefined;
    if (given.rowCount !== shape[0] || (columns && !members)) return undefined;

    const renamed = new Map<string, string>();
    const view = new AttributeView(tree, dataset.place);
    if (isPyTable(view) && view.has(ROW_COUNT)) added.set(ROW_COUNT, vec(item.rowCount, "int64"));
    if (members && isPyTable(view)) {
      const names = dataset.fields.map(({ name }) => name);
      const taken = item.columns.map(({ name }) => name);
      for (const [from, to] of renumberedFields(names, taken)) {
        if (to === undefined) dropped.add(from);
        else renamed.set(from, to);
      }
    }
    if (columns && given.appliedAttributes?.includes(COLUMN_UNITS)) {
      added.set(
        COLUMN_UNITS,
        vec(
          item.columns.map(({ unit = "" }) => unit),
          "string",
        ),
      );
    }
    const cuts = shape.map((count, axis) => (axis === 0 && rows ? rows : wholeAxis(count)));
    return { cuts, members, dropped, renamed, added };
  });
}
