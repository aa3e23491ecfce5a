// The axes, unit and orientation of an array, from and to its attributes.
import type { Shape } from "ndvec";
import { type ArrayItem, type Axis, ROW_ORDER, rowOrderToStore } from "ndvec/format";
import { type Json, type JsonObject, listOf, numberOf, numbersOf, objectOf, textOf } from "../json.ts";
import type { ZarrNode } from "../metadata/hierarchy.ts";
import { AFFINE, AXES, DIMENSIONS } from "../metadata/layout.ts";
import { omeUnit } from "../metadata/ome.ts";

function defined(axis: Axis): Axis {
  return Object.fromEntries(Object.entries(axis).filter(([, fact]) => fact !== undefined && fact !== ""));
}

function storedAxis(given: Json | undefined, extent: number): Axis {
  const { name, spacing, origin, unit, labels } = objectOf(given);
  const texts = listOf(labels).flatMap((label) => textOf(label) ?? []);
  return defined({
    name: textOf(name),
    spacing: numberOf(spacing),
    origin: numberOf(origin),
    unit: textOf(unit),
    labels: Array.isArray(labels) && texts.length === extent ? texts : undefined,
  });
}

/** Whether OME metadata says just what we would have written for an axis. If not, it has been edited since. */
function matchesOme(own: Axis, ome: Axis): boolean {
  return (
    (own.spacing ?? 1) === (ome.spacing ?? 1) &&
    (own.origin ?? 0) === (ome.origin ?? 0) &&
    (ome.name === "c" || omeUnit(own.unit) === ome.unit)
  );
}

/** The axes of an array. `ome` has those that the metadata of an image around it gives. */
export function axesOf({ document, attributes }: ZarrNode, shape: Shape, ome?: readonly Axis[]): Axis[] {
  const [names, stored] = [document.dimension_names ?? attributes[DIMENSIONS], attributes[AXES]].map((list) =>
    Array.isArray(list) && list.length === shape.length ? list : undefined,
  );
  return shape.map((extent, i) => {
    const own = storedAxis(stored?.[i], extent);
    const name = textOf(names?.[i]);
    if (!ome) return defined({ ...own, name: name ?? own.name });
    if (!stored || !matchesOme(own, ome[i])) return defined({ name, ...defined(ome[i]) });
    return defined({ ...own, name: own.name ?? ome[i].name, labels: ome[i].labels ?? own.labels });
  });
}

export function affineOf(attributes: JsonObject): number[][] | undefined {
  const rows = listOf(attributes[AFFINE]).flatMap((row) => [numbersOf(row, 4) ?? []]);
  return rows.length === 4 && rows.flat().length === 16 ? rows : undefined;
}

/** The attributes for the axes and the orientation. `names` are the names of the axes that the array states elsewhere. */
export function geometryAttributes(item: ArrayItem, names?: readonly Json[]): JsonObject {
  const { axes, affine } = item;
  const finite = (value: number | undefined): number | undefined => (Number.isFinite(value) ? value : undefined);
  const stored = axes.map(({ name, spacing, origin, unit, labels }) =>
    defined({ name, spacing: finite(spacing), origin: finite(origin), unit, labels }),
  );
  const saysMore = stored.some(({ name, ...rest }, i) => Object.keys(rest).length > 0 || (name && name !== names?.[i]));
  return {
    [AXES]: saysMore ? stored.map((axis) => ({ ...axis })) : undefined,
    [AFFINE]: affine,
    [ROW_ORDER]: rowOrderToStore(item),
  };
}
