// One of several tasks that write a store together, in any order and at once. They agree through the store alone.
import { type ArrayReader, NdError } from "ndvec";
import type { FileWriter, Item } from "ndvec/format";
import { crc32, DEFAULT_LIMITS } from "ndvec/io";
import { ALL_SHARES, markKey, missingShares } from "../items/shares.ts";
import { formatJson, numberOf, objectOf } from "../json.ts";
import { Hierarchy } from "../metadata/hierarchy.ts";
import { SHARES } from "../metadata/layout.ts";
import { type FolderOptions, type Folders, hasKey, type NewStore } from "../stores/store.ts";
import { plainBytes, regionsOfShare, type Share, writeChunks } from "./chunks.ts";
import { type ArrayLayout, chunkKey, writeNode } from "./documents.ts";
import type { Planned, PlanOptions } from "./planned.ts";

/** Where in an array, as a fraction of each axis, values are sampled, and how many at each place. */
const SAMPLED_AT = [0, 0.31, 0.5, 0.77, 0.999];
const SAMPLE_LENGTH = 256;

async function crcOfSamples(reader: ArrayReader, start: number, signal: AbortSignal): Promise<number> {
  let crc = start;
  for (const fraction of reader.shape.includes(0) ? [] : SAMPLED_AT) {
    const offset = reader.shape.map((extent) => Math.floor(extent * fraction));
    const shape = offset.map((at, axis) =>
      axis === offset.length - 1 ? Math.min(SAMPLE_LENGTH, reader.shape[axis] - at) : 1,
    );
    crc = crc32(plainBytes(await reader.read({ offset, shape, signal })), crc);
  }
  return crc;
}

/** Tells one conversion from another by its metadata and by some of its values. */
async function fingerprintOf(plan: readonly Planned[], signal: AbortSignal): Promise<string> {
  let crc = 0;
  for (const { node, values } of plan) {
    crc = crc32(new TextEncoder().encode(formatJson([node.key, node.document, node.attributes])), crc);
    if (values) crc = await crcOfSamples(values.reader, crc, signal);
  }
  return crc.toString(16).padStart(8, "0");
}

/** The task that comes first puts the metadata in place, all at once. Any other finds it there. */
async function startStore(
  folders: Folders,
  target: string | URL,
  plan: readonly Planned[],
  options: FolderOptions,
): Promise<void> {
  let store: NewStore | undefined;
  try {
    store = folders.create(target, { ...options, overwrite: false });
    for (const { node, write } of plan) if (!write) await writeNode(store, node);
    await store.commit();
  } catch (error) {
    await store?.abort();
    if (!(error instanceof NdError) || error.code !== "exists") throw error;
  }
}

/** A store is never replaced here: tasks that run at once could not agree on which of them removes it. */
async function checkSameConversion(store: NewStore, count: number, fingerprint: string): Promise<void> {
  const root = await new Hierarchy(store, DEFAULT_LIMITS).node("");
  const found = objectOf(root?.attributes[SHARES]);
  const refuse = (cause: string): never => {
    throw new NdError("invalid-argument", `${store.name}: ${cause}; remove it before the tasks start`);
  };
  if (!root)
    throw new NdError("invalid-argument", `${store.name}: it is there, and is no Zarr store; choose another name`);
  if (found.count === undefined) refuse("it is there, and is no store that is written in shares");
  if (numberOf(found.count) !== count) refuse(`it is written in ${numberOf(found.count)} shares, not ${count}`);
  if (found.fingerprint !== fingerprint) refuse("its shares come from another input, or from other options");
}

/** Marks a share as done in each array, and the whole as done if no other is missing. */
async function leaveMarks(store: NewStore, layouts: readonly ArrayLayout[], share: Share): Promise<void> {
  const [index, count] = share;
  // Had the store been removed and started anew meanwhile, this task's first chunk would be gone.
  for (const layout of layouts) {
    const corner = regionsOfShare(layout, share)[0]?.offset.map((at, axis) => at / layout.chunkShape[axis]);
    if (corner && !(await hasKey(store, chunkKey(layout, corner)))) {
      throw new NdError("io", `${store.name}: it was removed while share ${index} was being written`);
    }
  }
  const mark = async (name: number | string): Promise<void> => {
    for (const { key } of layouts) await store.set(markKey(key, name), new TextEncoder().encode("done\n"));
  };
  await mark(index);
  if ((await missingShares(store, layouts[layouts.length - 1].key, count)).length === 0) await mark(ALL_SHARES);
}

/** The first share also writes the tables. The store counts as complete once every share has left its marks. */
export function shareWriter(
  folders: Folders,
  target: string | URL,
  share: Share,
  planFor: (items: Item[]) => Promise<Planned[]>,
  options: PlanOptions & FolderOptions,
): FileWriter {
  const [index, count] = share;
  let finish = async (): Promise<void> => {};
  return {
    async write(items) {
      const plan = await planFor(items);
      const arrays = plan.flatMap(({ node, item, values }) => (values ? [{ node, item, ...values }] : []));
      if (arrays.length === 0) {
        throw new NdError("invalid-argument", "shares divide the chunks of arrays, and there is no array to convert");
      }
      const fingerprint = await fingerprintOf(plan, options.signal);
      const root = plan.find(({ node }) => node.key === "") as Planned;
      for (const { node } of arrays) node.attributes[SHARES] = { count: BigInt(count) };
      // The marks of the last array are left last, so they stand for the whole store.
      root.node.attributes[SHARES] = { count: BigInt(count), marks: arrays[arrays.length - 1].node.key, fingerprint };
      options.signal.throwIfAborted();
      await startStore(folders, target, plan, options);
      const store = folders.join(target);
      await checkSameConversion(store, count, fingerprint);
      for (const { item, layout, reader } of arrays)
        await writeChunks(store, layout, reader, share, options.progressOf(item));
      for (const { node, write } of index === 1 ? plan : [])
        if (write) await writeNode(store, node, await write(store));
      const layouts = arrays.map(({ layout }) => layout);
      finish = () => checkSameConversion(store, count, fingerprint).then(() => leaveMarks(store, layouts, share));
    },
    close: () => finish().then(() => [String(target)]),
    async abort() {},
  };
}
