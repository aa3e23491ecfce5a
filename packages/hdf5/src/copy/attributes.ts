// The attributes of an object, as they are stored.
import { NdError } from "ndvec";
import { storedAttributes } from "../groups/attributes.ts";
import type { Place } from "../groups/place.ts";
import {
  DIMENSION_LIST,
  datasetsIn,
  REFERENCE_LIST,
  SCALE_ATTRIBUTES,
  scalesIn,
  type WholeAttribute,
  withDatasets,
} from "../structures/dimension-scales.ts";
import type { NewAttribute } from "../structures/members-encode.ts";
import { checkMovable } from "../values/pointers.ts";
import type { CopyContext } from "./context.ts";

/** An attribute without what would tie it to scales or datasets that are not copied. Undefined if nothing is left. */
async function withinCopy(
  { plan, options }: CopyContext,
  { store, path }: Place,
  name: string,
  attribute: WholeAttribute,
): Promise<NewAttribute | undefined> {
  const isCopied = (address: number): boolean => plan.find(store, address) !== undefined;
  if (name === REFERENCE_LIST) {
    const datasets = datasetsIn(store, attribute);
    if (datasets.every(isCopied)) return attribute;
    return withDatasets(
      attribute,
      datasets.map((address) => (isCopied(address) ? address : undefined)),
    );
  }
  const scales = name === DIMENSION_LIST ? await store.fetching(() => scalesIn(store, attribute)) : [];
  if (scales.flat().every(isCopied)) return attribute;
  options.onLoss(path, "it is no longer attached to its dimension scales");
  return undefined;
}

/** The attributes for an object's copy, in the order of their creation. They are whole once the context is finished. */
export async function copyAttributes(context: CopyContext, place: Place, isStandIn = false): Promise<NewAttribute[]> {
  const { store } = place;
  const copies: NewAttribute[] = [];
  for (const [name, stored] of await store.fetching(() => storedAttributes(context.tree, place))) {
    const tiesScales = SCALE_ATTRIBUTES.has(name);
    if (isStandIn && !tiesScales) continue;
    const attribute = { ...stored, ...(await store.fetching(stored.content)) };
    const holder = `its attribute "${name}"`;
    try {
      checkMovable(attribute.type);
    } catch (error) {
      if (!(error instanceof NdError)) throw error;
      context.options.onLoss(place.path, `${holder} is left out, since ${error.message}`);
      continue;
    }
    const kept = await withinCopy(context, place, name, attribute);
    if (!kept) continue;
    const bytes = kept.bytes.slice();
    await context.repoint(place, attribute.type, bytes, holder, { tiesScales });
    copies.push({
      nameBytes: kept.nameBytes.slice(),
      isUtf8: kept.isUtf8,
      typeMessage: context.typeMessage(place, kept.typeMessage),
      spaceMessage: kept.spaceMessage,
      bytes,
    });
  }
  return copies;
}
