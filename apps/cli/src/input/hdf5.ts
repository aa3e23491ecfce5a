import type { DatasetDescription, Hdf5File } from "@x/hdf5";
import { type NdError, type NdVec, shapeSize, type Table } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { openHdf5File } from "../program/open-hdf5.ts";
import { batchRanges } from "../rows/batch-ranges.ts";
import { showShape } from "./choose.ts";
import type { Input, InputOptions, Item, Metadata, RowChoice } from "./contract.ts";

function isUnsupported(error: unknown): error is NdError {
  return (error as NdError | undefined)?.code === "unsupported";
}

function attributesOf(file: Hdf5File, path: string, onLoss?: (message: string) => void): Map<string, NdVec> {
  const attributes = new Map<string, NdVec>();
  for (const name of file.listAttributes(path)) {
    try {
      attributes.set(name, file.getAttributeVec(path, name));
    } catch (error) {
      if (!isUnsupported(error)) throw error;
      onLoss?.(error.message);
    }
  }
  return attributes;
}

function storageOf({ chunks, filters }: DatasetDescription): Metadata["storage"] {
  const find = (name: string): number[] | undefined => filters.find((filter) => filter.name === name)?.values;
  const others = filters.map(({ name }) => name).filter((name) => name !== "gzip" && name !== "shuffle");
  return { chunks, compression: find("gzip")?.[0], shuffle: find("shuffle") !== undefined, others };
}

function caveatOf({ shape, fields, storedType }: DatasetDescription): string | undefined {
  if (storedType.startsWith("enum"))
    return "its values are kept as integers, without the names that its enum gives them";
  if (!fields || (storedType === "compound" && shape.length === 1)) return undefined;
  return `it is ${storedType} of shape ${showShape(shape)}, and becomes a table of ${shape[0] ?? 1} rows`;
}

function itemAt(file: Hdf5File, id: string, follow: boolean): Item & { objectId?: string } {
  const names = { id, name: id.slice(id.lastIndexOf("/") + 1), label: id };
  const bare = { ...names, metadata: async (): Promise<Metadata> => ({ attributes: new Map() }) };
  let found: ReturnType<Hdf5File["describe"]>;
  try {
    found = file.describe(id, { follow });
  } catch (error) {
    if (!isUnsupported(error) || follow) throw error;
    return { ...bare, kind: "unreadable", detail: error.message };
  }
  if (found.kind === "soft-link") return { ...bare, kind: "link", detail: `a link to ${found.target}` };
  if (found.kind === "external-link")
    return { ...bare, kind: "link", detail: `a link to ${found.target} in ${found.file}` };
  const storage = found.kind === "dataset" ? storageOf(found) : undefined;
  const metadata: Item["metadata"] = async (onLoss) => ({ attributes: attributesOf(file, id, onLoss), storage });
  const object = { ...names, objectId: found.id, metadata };
  if (found.kind === "group") return { ...object, kind: "group" };
  if (found.kind === "datatype") return { ...object, kind: "unreadable", detail: "a named datatype" };

  const { shape, dtype, fields, chunks, filters, storedType } = found;
  const compression =
    filters.map(({ name, values }) => (name === "gzip" ? `gzip ${values[0]}` : name)).join(" + ") || undefined;
  const facts = { ...object, chunks, compression, caveat: caveatOf(found) };
  if (dtype) return { ...facts, kind: "array", shape, dtype, reader: () => file.reader(id) };
  if (!fields) return { ...facts, kind: "unreadable", detail: `a dataset of type ${storedType}` };
  const columns = fields.map((field) => ({
    ...field,
    shape: field.shape ?? [],
    variableLength: field.variableLength ?? false,
  }));
  const rowCount = shape[0] ?? 1;
  async function* batches(choice: RowChoice = {}): AsyncGenerator<Table> {
    for (const range of batchRanges(columns, rowCount, choice))
      yield await file.readTable(id, { columns: choice.columns, rows: range });
  }
  return shape.length > 1 && shapeSize(shape) !== rowCount && columns.some((column) => column.variableLength)
    ? { ...facts, kind: "unreadable", detail: `a variable-length dataset of ${shape.length} axes` }
    : { ...facts, kind: "table", rowCount, columns, batches };
}

/** Depth first. A group that has been seen under another name is a link, so a cycle ends. */
function walk(file: Hdf5File, start: string): Item[] {
  const items: Item[] = [];
  const groups = new Map<string | undefined, string>();
  for (const paths = [start]; paths.length > 0; ) {
    const path = paths.pop() as string;
    const item = itemAt(file, path, path === start);
    const earlier = item.kind === "group" ? groups.get(item.objectId) : undefined;
    items.push(earlier ? { ...item, kind: "link", detail: `a link to ${earlier}` } : item);
    if (item.kind !== "group" || earlier) continue;
    groups.set(item.objectId, path);
    for (const name of file.members(path).sort().reverse()) paths.push(`${path === "/" ? "" : path}/${name}`);
  }
  return items;
}

export async function openHdf5(source: ByteSource, options: InputOptions): Promise<Input> {
  const file = await openHdf5File(source, options);
  return {
    format: "hdf5",
    title: "HDF5",
    name: source.name,
    files: [source.name],
    items: (group) => walk(file, String(group?.id ?? "/")),
    find: (id) => itemAt(file, `/${id.split("/").filter(Boolean).join("/")}`, true),
    close: () => file.close(),
  };
}
