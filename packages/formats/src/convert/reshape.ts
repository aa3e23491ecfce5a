// A cut or a transposed array, with the attributes that other formats own following it.
import { dtypeInfo, shapeSize } from "ndvec";
import {
  type ArrayItem,
  cutArray,
  type DataFile,
  type Format,
  inAxisOrder,
  type RegionChoice,
  resolveCuts,
} from "ndvec/format";
import { handlersOf, ownersOf } from "../open/carried.ts";

/** To check a larger array against its checksums would cost far more than its cut does. */
const MOST_VERIFIED_BYTES = 2 ** 26;

/** What a change of an item's shape needs to know. */
export interface Context {
  file: DataFile;
  formats: readonly Format[];
  onLoss(what: string): void;
}

/** The part of an array that a region names. */
export async function cutItem(item: ArrayItem, region: RegionChoice, context: Context): Promise<ArrayItem> {
  const { file, formats, onLoss } = context;
  const cuts = resolveCuts(region, item.shape, `${file.name}: ${item.label}`);
  const isSmall = shapeSize(item.shape) * dtypeInfo(item.dtype).bytes <= MOST_VERIFIED_BYTES;
  const isVerified = isSmall && !/^https?:/.test(file.name);
  let attributes = await item.attributes((message) => onLoss(`${message}; it is left out`));
  let cut = cutArray(item, cuts);
  for (const owner of await handlersOf(attributes, formats)) {
    attributes = await owner.cut(attributes, cuts, { isVerified, onLoss });
    // The owner knows more of the coordinates than the axes say, so its word counts without a remark.
    cut = { ...(owner.restore(cut, attributes) as ArrayItem), caveats: item.caveats };
  }
  return { ...cut, attributes: async () => new Map(attributes), verify: isVerified ? item.verify : undefined };
}

/** An array with its axes in the order that a format prescribes. */
export async function inOrderOf(item: ArrayItem, format: Format, { formats, onLoss }: Context): Promise<ArrayItem> {
  const ordered = inAxisOrder(item, format.axisOrder ?? []);
  if (ordered === item) return item;
  const attributes = new Map(await item.attributes((message) => onLoss(`${message}; it is left out`)));
  for (const { name } of ownersOf(attributes, formats)) {
    onLoss(`its ${name.toUpperCase()} header is left out, since it describes the axes in their old order`);
    for (const key of attributes.keys()) if (key.startsWith(`${name}_`)) attributes.delete(key);
  }
  return { ...ordered, attributes: async () => new Map(attributes) };
}
