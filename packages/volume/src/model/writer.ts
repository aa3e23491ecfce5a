// Writes an array of the model as an image, a stack or a series.
import { NdError, type NumericDType, shapeSize } from "ndvec";
import { type FileWriter, type Item, OptionError, portable, rowOrderOf, type WriterOptions } from "ndvec/format";
import { copyBytes, createSink, type Target } from "ndvec/io";
import { saysOnlyLayout } from "../descriptions/kinds.ts";
import { type Destination, destinationOf } from "../export/destination.ts";
import { presentMembers } from "../export/leftovers.ts";
import type { ExportOptions } from "../export/options.ts";
import { checkOptions, type Job, planExport } from "../export/plan.ts";
import { SliceWriter } from "../export/slice-writer.ts";
import { writeSlices } from "../export/write-slices.ts";
import { codecOf, endsIn } from "../file-types/find.ts";
import { FILE_TYPES } from "../file-types/table.ts";
import { textOf } from "../image/attributes.ts";
import { AXIS_NAMES } from "../image/axes.ts";
import type { Compression, FileType, Meaning } from "../image/contract.ts";
import { located } from "../image/faults.ts";
import { upsideDownElsewhere } from "../image/row-order.ts";
import type { Volume } from "../import/volume.ts";
import { inItsFolder, parsePattern } from "../series/pattern.ts";
import { lossesOf } from "./losses.ts";
import { hasAlpha, wholeFileOf } from "./open.ts";
import { asStack, placesOf, withLoneAxes } from "./stack-axes.ts";

const COPIED_AT_ONCE = 2 ** 26;

/** The files of one conversion, from when they have been started. */
interface OpenOutput {
  files: string[];
  close(): Promise<void>;
  abort(): Promise<void>;
}

/** What the steps of one conversion share. */
interface Conversion {
  destination: Destination;
  settings: ExportOptions;
  options: WriterOptions;
  started?: OpenOutput;
}

/** The file that can be copied in place of writing an item, if there is one. */
async function copyableFile(item: Item, { destination, options }: Conversion): Promise<Volume | undefined> {
  const { fileType, pattern, name } = destination;
  const volume = wholeFileOf(item);
  if (volume?.fileType !== fileType || pattern || options.dtype || options.compression) return undefined;
  if (endsIn(volume.label, FILE_TYPES[fileType].otherExtensions)) return undefined;
  const isSuitable =
    (await codecOf(fileType)).canBeCopied?.(volume.image, { source: volume.label, target: name }) ?? true;
  return isSuitable ? volume : undefined;
}

async function copyFile(item: Item, { file }: Volume, conversion: Conversion): Promise<void> {
  const { destination, settings, options } = conversion;
  const { onProgress, signal } = options.progressOf(item);
  const sink = await createSink(destination.target, settings);
  conversion.started = { files: [destination.name], close: () => sink.close(), abort: () => sink.abort() };
  await file.use(
    async (source) => {
      for (let done = 0; done < source.size; ) {
        signal.throwIfAborted();
        const length = Math.min(COPIED_AT_ONCE, source.size - done);
        await copyBytes(source, done, sink, done, length);
        done += length;
        onProgress({ done, total: source.size });
      }
    },
    { signal, keep: true },
  );
}

/**
 * The axes besides y, x and c that a target has room for.
 * A format of single pictures gets z, so that the export can refuse several slices.
 */
function outerAxes({ fileType, pattern }: Destination, hasBoth: boolean): ("t" | "z")[] {
  const numbered = (["t", "z"] as const).filter((name) => pattern?.fields.includes(name));
  // The one outer axis of an array is what a series with one such field is numbered by.
  if (numbered.length === 1 && !hasBoth) return numbered;
  const outer = new Set([...numbered, ...(FILE_TYPES[fileType].holds ?? [])]);
  return outer.size > 0 ? [...outer] : ["z"];
}

async function writeArray(given: Item, conversion: Conversion): Promise<void> {
  const { destination, settings, options } = conversion;
  const { name: target, pattern } = destination;
  const item = await portable(given, options);
  if (item?.kind !== "array") throw new NdError("unsupported", `${given.label}: slices can hold only an array`);
  if (shapeSize(item.shape) === 0) throw new NdError("unsupported", `${item.label}: an image cannot be empty`);
  const lose = (what: string): void => options.onLoss(given, what);
  const outerCount = item.shape.filter((extent, axis) => extent > 1 && item.axes[axis].name !== "c").length - 2;
  const places = placesOf(item, outerAxes(destination, outerCount > 1), lose);
  const stack = asStack(item, places);
  const attributes = new Map(await item.attributes());
  // Files that the first release converted have such a description among their attributes.
  if (saysOnlyLayout(textOf(attributes, "description") ?? "")) attributes.delete("description");
  const axes = Object.fromEntries(AXIS_NAMES.map((name, axis) => [name, stack.axes[axis]]));
  const meaning: Meaning = {
    axes: withLoneAxes(axes, stack.shape, attributes),
    hasAlpha: options.isWholeFile && hasAlpha(options.source),
    unit: item.unit,
    affine: item.affine,
    isBottomUp: rowOrderOf(item) === "bottom-up",
    name: textOf(attributes, "name"),
    description: textOf(attributes, "description"),
  };
  let job: Job;
  try {
    job = planExport(destination, stack, meaning, settings);
  } catch (error) {
    throw located(error, target);
  }
  const { files, mapped, losses } = job.plan;
  // Mapped values are no longer in the array's unit.
  if (mapped) job.spec.unit = undefined;
  const kept = (await codecOf(destination.fileType)).kept?.(job.spec) ?? {};
  Object.assign(job.spec, { name: kept.name, description: kept.description, axes: kept.axes && job.spec.axes });
  const earlier = pattern ? presentMembers(pattern, files).map(({ name }) => inItsFolder(pattern)[0] + name) : [];
  options.checkOutputs([...files, ...earlier]);
  const reporting = { name: target, onWarning: options.onWarning };
  for (const loss of lossesOf(item, places, attributes, { ...kept, shape: stack.shape }, reporting)) lose(loss);
  // A TIFF that we have marked before was shown so already.
  if (kept.isBottomUp && options.source?.format !== destination.fileType) {
    options.onWarning?.(given, upsideDownElsewhere("bottom-up"));
  }

  const writer = await SliceWriter.start(job, stack);
  conversion.started = { files, close: () => writer.close(), abort: () => writer.abort() };
  await writeSlices(stack, writer, job, options.progressOf(given), (mapping) => {
    const ranges = mapping && `: ${mapping.from.join(" to ")} becomes ${mapping.to.join(" to ")}`;
    for (const loss of losses) lose(ranges && loss.includes("mapped") ? loss + ranges : loss);
  });
}

function prepare(fileType: FileType, target: Target, options: WriterOptions): Conversion {
  if (options.chunks) throw new OptionError(`${FILE_TYPES[fileType].label} is not written in chunks`);
  const settings: ExportOptions = {
    fileType,
    dtype: options.dtype as NumericDType | undefined,
    compression: (options.compression === "gzip" ? "deflate" : options.compression) as Compression | undefined,
    mapping: options.rescale === false ? false : undefined,
    overwrite: options.overwrite ?? false,
    replace: options.overwrite,
    bigTiff: false,
  };
  let destination: Destination | undefined;
  try {
    destination = destinationOf(target, parsePattern, settings);
    checkOptions(fileType, settings);
    return { destination, settings, options };
  } catch (error) {
    if (!(error instanceof NdError) || error.code === "read-only") throw error;
    throw new OptionError(destination ? `${destination.name}: ${error.message}` : error.message);
  }
}

export function create(fileType: FileType, target: Target, options: WriterOptions): FileWriter {
  const conversion = prepare(fileType, target, options);
  const { name } = conversion.destination;
  return {
    async write(items) {
      if (items.length !== 1) throw new NdError("invalid-argument", `${name}: it holds one array, not ${items.length}`);
      const volume = await copyableFile(items[0], conversion);
      await (volume ? copyFile(items[0], volume, conversion) : writeArray(items[0], conversion));
    },
    async close() {
      if (!conversion.started) throw new NdError("invalid-argument", `${name}: nothing was written`);
      await conversion.started.close();
      return conversion.started.files;
    },
    abort: async () => conversion.started?.abort(),
  };
}
