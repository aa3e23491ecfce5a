import { shapeSize, table, zeros } from "ndvec";
import { editSink, MemoryFile, resolveLimits } from "ndvec/io";
import { datasetOf } from "../dist/dataset/open.js";
import { readArray } from "../dist/dataset/read-array.js";
import { describeColumns, readTable } from "../dist/dataset/read-table.js";
import { EditableStore } from "../dist/file-bytes/editable-store.js";
import { attributeNames, readAnyAttribute } from "../dist/groups/attributes.js";
import { ExternalFiles } from "../dist/groups/external-files.js";
import { Tree } from "../dist/groups/tree.js";
import { Engine } from "../dist/h5wasm/engine.js";
import { Hdf5File } from "../dist/index.js";
import { ChunkCache } from "../dist/layouts/chunk-cache.js";
import { hdf5Format } from "../dist/model/format.js";
import { unlink } from "../dist/structures/unlink.js";
import { conventions } from "./conventions.js";
import { findStructures, mutate } from "./mutate.js";
import { buildSeeds } from "./seeds.js";

/** A damaged shape can be valid and huge. Reading it is then the caller's choice, which this limit makes. */
const limits = { arrayBytes: 2 ** 24 };

/** Goes on after an NdError, so that one input reaches as much as it can, and ends with the first. */
async function trying(work) {
  const errors = [];
  await work(async (step) => {
    try {
      return await step();
    } catch (error) {
      if (error?.name !== "NdError") throw error;
      errors.push(error);
    }
  });
  if (errors.length > 0) throw errors[0];
}

/** Visits every object once. Gives their paths and addresses. */
async function readAll(file, attempt) {
  const [seen, paths] = [new Map(), ["/"]];
  for (const path of paths) {
    const found = await attempt(() => file.describe(path, { follow: path !== "/external" }));
    if (!found?.id || seen.has(found.id)) continue;
    seen.set(found.id, { path, address: Number(found.id) });
    for (const name of (await attempt(() => file.listAttributes(path))) ?? []) {
      await attempt(() =>
        ["pair", "lists"].includes(name) ? file.getAttributeTable(path, name) : file.getAttribute(path, name),
      );
    }
    if (found.kind === "dataset") await attempt(() => (found.fields ? file.readTable(path) : file.read(path)));
    if (found.kind !== "group") continue;
    await attempt(() => file.ls(path));
    for (const name of (await attempt(() => file.members(path))) ?? [])
      paths.push(`${path.replace(/\/$/, "")}/${name}`);
  }
  return [...seen.values()];
}

async function withFile(source, mode, work) {
  const file = await Hdf5File.open(source, { mode, limits });
  return work(file).finally(() => file.close());
}

/** Our own parsers and edits, on one object, at the address that it had before the damage. */
async function structures(bytes, onRead) {
  const { path, address } = bytes.object;
  const [sink, engine] = [await editSink(new MemoryFile("input", bytes)), await Engine.load()];
  const read = sink.readIntoSync.bind(sink);
  sink.readIntoSync = (start, target) => {
    onRead?.({ start, length: Math.min(target.length, 300), end: start + target.length });
    read(start, target);
  };
  const store = EditableStore.open(sink, engine, resolveLimits(limits));
  const [tree, place] = [new Tree(store, new ExternalFiles(store, false), new ChunkCache(0)), { store, path, address }];
  try {
    for (const name of attributeNames(tree, place)) readAnyAttribute(tree, place, name);
    const { kind } = tree.node(place);
    const link = kind === "group" && [...tree.links(place).values()].at(path === "/" ? -1 : 0);
    if (kind === "group") return unlink(store, address, link?.nameBytes ?? new Uint8Array(0));
    if (kind === "datatype") return;
    const dataset = datasetOf(tree, place);
    const columns = describeColumns(tree, dataset);
    await (columns ? readTable(dataset, columns, {}, path) : readArray(dataset, {}, path));
  } finally {
    await store.abort();
  }
}

async function edits(file, attempt) {
  await attempt(() => file.remove("g/table"));
  await attempt(() => file.write("plain", zeros([3])));
  for (const name of ["tree", "fixed"]) {
    if (await attempt(() => file.exists(name))) {
      await attempt(() =>
        file.writeBlock(name, file.getDatasetShape(name).fill(1), zeros(file.getDatasetShape(name).fill(1))),
      );
    }
  }
  for (const name of ["growing", "unbounded"]) {
    if (!(await attempt(() => file.exists(name)))) continue;
    await attempt(() => file.resize(name, [3, 5]));
    await attempt(() => file.append(name, zeros([9, 5])));
  }
  await attempt(() => file.setAttribute("g", "flag", true));
  await attempt(() => file.setAttribute("g", "rows", table({ x: zeros([2]) })));
}

/** Half of the inputs are copied as they are stored, and half are compressed. */
async function copy(bytes) {
  const source = await hdf5Format.open(bytes, { limits });
  const { signal } = new AbortController();
  const options = { source, isWholeFile: true, signal, onLoss() {}, progressOf: () => ({ signal, onProgress() {} }) };
  const items = [];
  let writer;
  try {
    for await (const item of source.walk()) items.push(item);
    // As with reading, the work that a huge but valid shape asks for is the caller's choice.
    if (items.some(({ shape = [], rowCount = 1 }) => shapeSize(shape) * rowCount > 2 ** 16)) return;
    const compression = bytes.reduce((sum, byte) => sum + byte) % 2 ? "gzip" : undefined;
    writer = await hdf5Format.create(new MemoryFile(), { ...options, compression });
    await writer.write(items);
    await writer.close();
  } finally {
    await writer?.abort();
    await source.close();
  }
}

const [seeds, objectSeeds] = [[], []];
for (const bytes of await buildSeeds()) {
  const objects = await withFile(bytes, "read", (file) => readAll(file, (step) => step()));
  const all = findStructures(
    bytes,
    objects.map(({ address }) => address),
  );
  seeds.push({ bytes, structures: all });
  for (const object of objects) {
    const reads = [];
    await structures(Object.assign(bytes.slice(), { object }), (read) => reads.push(read));
    // A read of a global heap stands for the sealed objects in it too.
    const own = reads
      .filter(({ start }) => start > 0)
      .flatMap((read) => {
        const sealed = all.filter(({ start, isSealed }) => isSealed && start >= read.start && start < read.end);
        return sealed[0]?.start === read.start ? sealed[0] : [read, ...sealed];
      });
    objectSeeds.push({
      bytes,
      object,
      structures: [all[0], ...own, ...Array(3).fill(all.find(({ start }) => start === object.address))],
    });
  }
}

const target = (run) => ({ seeds, mutate, run });

export const targets = {
  structures: { seeds: objectSeeds, mutate, run: structures },
  read: target((bytes) => withFile(bytes, "read", (file) => trying((attempt) => readAll(file, attempt)))),
  conventions,
  copy: target(copy),
  edit: target((bytes) =>
    withFile(new MemoryFile("input", bytes), "open", (file) => trying((attempt) => edits(file, attempt))),
  ),
};
