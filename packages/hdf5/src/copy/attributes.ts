// Copies the attributes of an object as they are stored, adjusting those that refer to other objects or to axes.
import { NdError } from "ndvec";
import type { AxisCut } from "ndvec/format";
import { storedAttributes } from "../groups/attributes.ts";
import type { Place } from "../groups/place.ts";
import {
  DIMENSION_LIST,
  datasetsIn,
  OF_ITS_AXES,
  REFERENCE_LIST,
  SCALE_ATTRIBUTES,
  scalesIn,
  type WholeAttribute,
  withAxes,
  withElements,
} from "../structures/dimension-scales.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { encodeText } from "../structures/text.ts";
import { checkMovable } from "../values/pointers.ts";
import type { CopyContext } from "./context.ts";
import type { DatasetChange } from "./plan.ts";

/** The attributes that have an element for each axis of their dataset. */
const PER_AXIS_ATTRIBUTES = [...OF_ITS_AXES, "DIMENSION_LABELS"];

/** Removes from a per-axis attribute the elements of the axes that a cut drops. Returns `undefined` if none is left. */
function withoutDroppedAxes(
  name: string,
  attribute: WholeAttribute,
  cuts: readonly AxisCut[],
): WholeAttribute | undefined {
  if (!PER_AXIS_ATTRIBUTES.includes(name) || `${attribute.shape}` !== `${cuts.length}`) return attribute;
  const { size } = attribute.type;
  const bytes = attribute.bytes.filter((_, i) => !cuts[Math.floor(i / size)].isDropped);
  return bytes.length > 0 ? withElements(attribute, bytes) : undefined;
}

/** Reduces a scale's REFERENCE_LIST to the datasets that are copied, and renumbers their axes to match the copy. */
function referenceListOfCopy({ plan }: CopyContext, { store }: Place, list: WholeAttribute): NewAttribute | undefined {
  const datasets = datasetsIn(store, list);
  const renumbered = withAxes(list, (record, axis) => {
    const copy = plan.find(store, datasets[record]);
    const cuts = copy?.change?.cuts ?? [];
    if (!copy || cuts[axis]?.isDropped) return undefined;
    return axis - cuts.slice(0, axis).filter(({ isDropped }) => isDropped).length;
  });
  return renumbered.bytes.length > 0 ? renumbered : undefined;
}

/** Removes an attribute's ties to scales or datasets that are not copied. Returns `undefined` if nothing is left. */
async function withoutUncopiedScales(
  context: CopyContext,
  place: Place,
  name: string,
  attribute: WholeAttribute,
): Promise<NewAttribute | undefined> {
  const { store, path } = place;
  if (name === REFERENCE_LIST && datasetsIn(store, attribute).length > 0)
    return referenceListOfCopy(context, place, attribute);
  const scales = name === DIMENSION_LIST ? await store.fetching(() => scalesIn(store, attribute)) : [];
  if (scales.flat().every((address) => context.plan.find(store, address))) return attribute;
  context.options.onLoss(path, "it is no longer attached to its dimension scales");
  return undefined;
}

/**
 * Returns the attributes for an object's copy, in creation order. Their heap IDs become valid when the context is
 * finished.
 */
export async function copyAttributes(
  context: CopyContext,
  place: Place,
  { cuts, dropped, renamed }: DatasetChange = {},
): Promise<Map<string, NewAttribute>> {
  const { store } = place;
  const copies = new Map<string, NewAttribute>();
  let isDetached = false;
  for (const [name, stored] of await store.fetching(() => storedAttributes(context.tree, place))) {
    if (dropped?.has(name)) continue;
    const attribute = { ...stored, ...(await store.fetching(stored.content)) };
    const holder = `its attribute "${name}"`;
    try {
      checkMovable(attribute.type);
    } catch (error) {
      if (!(error instanceof NdError)) throw error;
      context.options.onLoss(place.path, `${holder} is left out, since ${error.message}`);
      continue;
    }
    const cut = cuts ? withoutDroppedAxes(name, attribute, cuts) : attribute;
    const kept = cut && (await withoutUncopiedScales(context, place, name, cut));
    isDetached ||= !kept && name === DIMENSION_LIST;
    if (!kept) continue;
    const bytes = kept.bytes.slice();
    await context.relocatePointers(place, attribute.type, bytes, holder, {
      attachesScales: SCALE_ATTRIBUTES.has(name),
    });
    const newName = renamed?.get(name);
    copies.set(newName ?? name, {
      nameBytes: newName === undefined ? kept.nameBytes.slice() : encodeText(newName),
      isUtf8: kept.isUtf8,
      typeMessage: context.typeMessage(place, kept.typeMessage),
      spaceMessage: kept.spaceMessage,
      bytes,
    });
  }
  if (isDetached) for (const name of OF_ITS_AXES) copies.delete(name);
  return copies;
}
