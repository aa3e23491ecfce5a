import {
  type ArrayReader,
  isVec,
  NdError,
  type NdVec,
  type ProgressOptions,
  type Table,
  table,
  vecReader,
} from "ndvec";
import { type ByteSink, type CreateOptions, createSink, nameOf, type Target } from "ndvec/io";
import { type Encoded, type EncodeOptions, encodeArray, encodeTable, type Rows } from "./encode.ts";

/** What a `.npy` file can hold: an array in memory, one that is read by blocks, or a table. */
export type NpyValue = NdVec | ArrayReader | Table;

/** Options of {@link writeNpy}. `onWarning` also hears of what a table loses, such as its units. */
export interface NpyWriteOptions extends CreateOptions, ProgressOptions {}

/** Options of {@link writeNpz}. */
export interface NpzWriteOptions extends CreateOptions {
  /** Deflates each member, as `numpy.savez_compressed` does. */
  compress?: boolean;
}

function rowsOf({ rowCount, columns }: Table): Rows {
  return {
    rowCount,
    columns: columns.map(({ name, unit, values }) =>
      isVec(values)
        ? { name, unit, dtype: values.dtype, shape: values.shape.slice(1), variableLength: false }
        : { name, unit, dtype: undefined, shape: [], variableLength: true },
    ),
    batches: (chosen) => [
      table(
        chosen.columns.map((index) => columns[index]),
        rowCount,
      ),
    ],
  };
}

function encodeValue(value: NpyValue, where: string, options: NpyWriteOptions): Promise<Encoded> {
  const losses = new Set<string>();
  const onLoss: EncodeOptions["onLoss"] = (what) => {
    if (!losses.has(what)) options.onWarning?.(`${where}: ${what}`);
    losses.add(what);
  };
  if (isVec(value)) return encodeArray(vecReader(value), { ...options, onLoss });
  if (typeof value === "object" && value !== null) {
    if ("dtype" in value && "read" in value) return encodeArray(value, { ...options, onLoss });
    if ("column" in value) return encodeTable(rowsOf(value), { ...options, onLoss });
  }
  throw new NdError("invalid-argument", `${where}: only a vec, an array reader or a table can be written`);
}

/** The name in an archive of the member that NumPy will call `key`. */
export function memberName(key: string, where: string): string {
  if (!key.includes("\0") && key.split(/[/\\]/).every((part) => part !== "" && part !== "..")) return `${key}.npy`;
  throw new NdError("invalid-argument", `${where}: ${JSON.stringify(key)} cannot name a member of an archive`);
}

async function writeWhole(
  target: Target,
  options: CreateOptions,
  fill: (sink: ByteSink) => Promise<void>,
): Promise<void> {
  const sink = await createSink(target, options);
  try {
    await fill(sink);
    await sink.close();
  } catch (error) {
    await sink.abort();
    throw error;
  }
}

/**
 * Writes an array, or a table as a structured array. The file appears whole or not at all.
 *
 * @example
 * ```ts
 * await writeNpy("mask.npy", zeros([512, 512], "bool"));
 * ```
 */
export function writeNpy(target: Target, value: NpyValue, options: NpyWriteOptions = {}): Promise<void> {
  return writeWhole(target, options, async (sink) => (await encodeValue(value, sink.name, options)).write(sink, 0));
}

/**
 * Writes arrays and tables under their names. The file appears whole or not at all.
 *
 * @example
 * ```ts
 * await writeNpz("run.npz", { frames, mask }, { compress: true });
 * ```
 */
export function writeNpz(
  target: Target,
  members: Record<string, NpyValue> | ReadonlyMap<string, NpyValue>,
  options: NpzWriteOptions = {},
): Promise<void> {
  const { compress: deflate, signal } = options;
  return writeWhole(target, options, async (sink) => {
    const zip = new (await import("@x/codecs/archive")).ZipWriter(sink);
    for (const [key, value] of members instanceof Map ? members : Object.entries(members)) {
      const name = memberName(key, nameOf(target));
      await zip.add(name, await encodeValue(value, `${sink.name}: ${key}`, options), { deflate, signal });
    }
    await zip.finish();
  });
}
