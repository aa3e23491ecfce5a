// Copies objects from one HDF5 file to a new one, keeping the way that they are stored.
import type { Attributes } from "ndvec/format";
import { withPlace, yieldToEventLoop } from "ndvec/io";
import type { EditableStore } from "../file-bytes/editable-store.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { attributeStyle } from "../structures/attributes-edit.ts";
import { linkOrderFlags } from "../structures/creation-order.ts";
import { datasetMessages } from "../structures/dataset-encode.ts";
import { type NewMessage, writeHeader } from "../structures/header-edit.ts";
import { attributeMessages, groupMessages, type NewAttribute } from "../structures/members-encode.ts";
import { MESSAGE } from "../structures/object-header.ts";
import { copyAttributes } from "./attributes.ts";
import { CopyContext, type CopyOptions } from "./context.ts";
import { copyDataset, isAbsolute } from "./dataset.ts";
import { type Chosen, type CopiedObject, CopyPlan, type DatasetChange } from "./plan.ts";

/**
 * A copy rebuilds these messages, or omits them because they concern only the old file. Any other message is a loss.
 */
const KNOWN_MESSAGES = new Set<number>(Object.values(MESSAGE));

/** What is to be copied, and how it is to be changed on the way. */
interface CopyRequest {
  chosen: Chosen[];
  rootAttributes: Attributes;
  changes: Map<string, DatasetChange>;
}

/** The contents of a copied object's header, apart from its links. */
interface HeaderContent {
  messages: NewMessage[];
  attributes: NewAttribute[];
  /** The creation-order flags of the attributes. */
  orderFlags: number;
  /** How many attributes may be stored in the header itself. */
  mostCompact: number;
  /** The creation-order flags of the links. */
  linkOrder: number;
}

async function copyContent(context: CopyContext, object: CopiedObject): Promise<HeaderContent> {
  const { kind, source, template, change } = object;
  const place = (source ?? template) as Place;
  const header = await place.store.fetching(() => context.tree.header(place));
  const linkOrder = linkOrderFlags(header);
  const copied = source || object.hasTemplateAttributes ? await copyAttributes(context, place, change) : [];
  const added = Array.from(
    change?.added ?? [],
    ([name, value]) => [name, context.newAttribute(place.path, name, value)] as const,
  );
  const attributes = [...new Map([...copied, ...added]).values()];
  if (!source) return { messages: [], attributes, ...attributeStyle(header, attributes.length), linkOrder };
  const unknown = header.messages.find(({ type }) => !KNOWN_MESSAGES.has(type));
  if (unknown) context.options.onLoss(source.path, `a header message of the unknown type ${unknown.type} is left out`);
  const copyData = async (): Promise<NewMessage[]> =>
    change?.plan ? datasetMessages(change.plan) : copyDataset(context, source, header, change);
  const isKept = ({ type }: NewMessage): boolean =>
    type === MESSAGE.comment || (kind === "datatype" && type === MESSAGE.datatype);
  const messages = [...(kind === "dataset" ? await copyData() : []), ...header.messages.filter(isKept)];
  return { messages, attributes, ...attributeStyle(header, attributes.length), linkOrder };
}

function writeObject(context: CopyContext, object: CopiedObject, content: HeaderContent): void {
  const { target } = context;
  const { orderFlags, mostCompact } = content;
  const links = [...object.links.values()]
    .sort((a, b) => (a.order ?? Number.MAX_VALUE) - (b.order ?? Number.MAX_VALUE))
    .map((link) => ({ ...link, address: link.object && context.addressOf(link.object) }));
  const messages = [
    ...content.messages,
    ...(object.kind === "group" ? groupMessages(target, links, content.linkOrder) : []),
    ...attributeMessages(target, content.attributes, orderFlags, mostCompact),
  ];
  const { referenceCount } = object;
  object.address = writeHeader(target, { messages, orderFlags, mostCompact, referenceCount }, object.address);
}

/** Reports as a loss each soft or external link that resolves in the source and will not resolve in the copy. */
async function reportBrokenLinks({ tree, plan, options }: CopyContext): Promise<void> {
  const resolveLink = async (path: string): Promise<Place | undefined> =>
    tree.store.fetching(() => (tree.kindAt(path) ? tree.locate(path) : undefined));
  for (const [path, { link }] of plan.symbolicLinks) {
    const place = link && (await resolveLink(path));
    if (!place || link.kind === "hard") continue;
    if (link.kind === "external-link") {
      if (options.isBesideSource || isAbsolute(link.file)) continue;
      options.onLoss(path, `it stays a link to ${link.file}, which must be put beside the copy`);
    } else if (!plan.root.source && !plan.find(place.store, place.address)) {
      options.onLoss(path, `it stays a link to ${link.target}, which is not copied`);
    }
  }
}

/**
 * Copies the chosen objects into a file that has only an empty root group, together with their members and the scales
 * and named datatypes that they use. `changes` is keyed by the paths of datasets. Returns the paths of all that was
 * copied.
 */
export async function copyObjects(
  tree: Tree,
  target: EditableStore,
  { chosen, changes, rootAttributes }: CopyRequest,
  options: CopyOptions,
): Promise<string[]> {
  const plan = new CopyPlan(tree, options.onLoss);
  const context = new CopyContext(tree, target, plan, options);
  const contents: HeaderContent[] = [];
  let path = "/";
  try {
    for (const each of chosen) {
      path = each.path;
      await plan.add(each);
    }
    for (const [changed, change] of changes) await plan.change(changed, change);
    if (!plan.root.source) await plan.addDependencies();
    await reportBrokenLinks(context);
    plan.root.change = { added: rootAttributes };
    plan.root.address = target.superblock.root;
    for (const object of plan.objects) {
      path = object.source?.path ?? path;
      await yieldToEventLoop(options.signal);
      contents.push(await copyContent(context, object));
    }
  } catch (error) {
    // An error in writing the target already names that file.
    const isTargetError = error instanceof Error && error.message.startsWith(`${target.file.name}:`);
    throw isTargetError || options.signal.aborted ? error : withPlace(error, `${tree.store.file.name}: ${path}`);
  }
  context.finish();
  // Members are written before their groups, so that few headers need reserved space. All headers lie together at the
  // end.
  for (let i = contents.length - 1; i >= 0; i--) writeObject(context, plan.objects[i], contents[i]);
  return plan.paths();
}
