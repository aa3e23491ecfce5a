import { isVec, type NdVec, vec } from "ndvec";
import type { Axis, DataFile, Item } from "ndvec/format";
import { chooseAll, chosenItem } from "../files/choose.ts";
import { eachFile } from "../files/each-file.ts";
import { type EditFlags, editFile } from "../files/edit-file.ts";
import { withFile } from "../files/open.ts";
import { formatField, isSlices, placeFields } from "../files/stable-names.ts";
import { vecText } from "../rows/cells.ts";
import { printable } from "../terminal/escape.ts";
import { interruptible } from "../terminal/interrupt.ts";
import { toJson } from "../terminal/json.ts";
import { paint, print } from "../terminal/output.ts";

interface Flags extends EditFlags {
  json?: boolean;
}

type Values = NdVec | NdVec[];

/** The voxel size of slice images, as entries to show among their attributes. */
function resolutionOf(axes: readonly Axis[]): [string, NdVec][] {
  const x = axes.find(({ name }) => name === "x");
  const y = axes.find(({ name }) => name === "y");
  const z = axes.find(({ name }) => name === "z");
  const facts = x?.spacing && y?.spacing ? { x: x.spacing, y: y.spacing, z: z?.spacing, unit: x.unit } : {};
  return Object.entries(facts).flatMap(([key, value]) =>
    value === undefined ? [] : [[`resolution.${key}`, vec(value)]],
  );
}

/** Lists an item's attributes. An attribute that is a table gives one entry for each of its columns. */
async function attributesOf(file: DataFile, item: Item): Promise<[string, Values][]> {
  const attributes = [...(await item.attributes())].flatMap(([name, value]): [string, Values][] => {
    if (isVec(value)) return [[name, value]];
    return value.columns.map((column) => [value.columns.length > 1 ? `${name}.${column.name}` : name, column.values]);
  });
  return isSlices(file) && item.kind === "array" ? [...attributes, ...resolutionOf(item.axes)] : attributes;
}

async function linesOf(file: DataFile, item: Item): Promise<string[]> {
  if (item.header) return item.header().lines.map((line) => line.trimEnd());
  return (await attributesOf(file, item)).flatMap(([name, values]) => {
    const text = isVec(values) ? vecText(values, false) : `[${values.map((row) => vecText(row, true))}]`;
    const lines = text.split("\n");
    return lines.length === 1 ? `${name} = ${text}` : [`${name} =`, ...lines.map((line) => `    ${line.trimEnd()}`)];
  });
}

async function jsonFields(file: DataFile, item: Item): Promise<object> {
  const place = placeFields(file, item);
  if (!item.header) return { ...place, attributes: Object.fromEntries(await attributesOf(file, item)) };
  const cards = item.header().cards.map(({ key, value = null, comment }) => ({ key, value, comment }));
  return { ...place, name: item.name, cards };
}

function show(location: string, flags: Flags, isOneOfMany: boolean): Promise<void> {
  return withFile(location, flags, async (file) => {
    const chosen = await chosenItem(file, flags);
    const items = chosen ? [chosen] : await chooseAll(file, {}, { isLookedAt: true });
    if (flags.json) {
      const described: object[] = [];
      for (const item of items) described.push(await jsonFields(file, item));
      return print([toJson({ file: file.name, format: formatField(file), items: described })]);
    }
    for (const item of items) {
      const title = isOneOfMany ? `# ${file.name}: ${item.label}` : `# ${item.label}`;
      const lines = (await linesOf(file, item)).map(printable);
      const isTitled = (isOneOfMany || items.length > 1) && lines.length > 0;
      await print(isTitled ? [paint(printable(title), "bold", process.stdout), ...lines] : lines);
    }
  });
}

async function edit(location: string, flags: Flags): Promise<void> {
  // The edit ignores the abort signal, so an interrupt takes effect only once the file is whole again.
  const item = await interruptible(() => editFile(location, flags));
  if (flags.json) await print([toJson({ file: location, item, status: "changed" })]);
}

export function run(locations: string[], flags: Flags): Promise<number> {
  const isEdit = flags.set !== undefined || flags.delete !== undefined;
  return eachFile(locations, (location) =>
    isEdit ? edit(location, flags) : show(location, flags, locations.length > 1),
  );
}
