import { arrayAsTable, columnNames, type DataFile, findColumns, resolveSlice, type TableItem } from "ndvec/format";
import { type Choice, chooseOne, chosenItem } from "../files/choose.ts";
import { type OpenFlags, withFile } from "../files/open.ts";
import { smallParts } from "../rows/cells.ts";
import { STYLES } from "../rows/styles.ts";
import { print, progressBar } from "../terminal/output.ts";

interface Flags extends OpenFlags, Choice {
  columns?: string;
  rows?: readonly [start: number | null, end: number | null, step: number];
  csv?: boolean;
  json?: boolean;
}

async function chooseTable(file: DataFile, choice: Choice): Promise<TableItem> {
  const isArray = (await chosenItem(file, choice))?.kind === "array";
  return isArray ? arrayAsTable(await chooseOne(file, choice, "array")) : chooseOne(file, choice, "table");
}

function chooseColumns(
  item: TableItem,
  list: string | undefined,
  where: string,
  onWarning: (message: string) => void,
): number[] {
  if (list !== undefined) return findColumns(item, list, where);
  const unreadable = columnNames(item.columns).filter((_, i) => !item.columns[i].dtype);
  if (unreadable.length > 0)
    onWarning(`${where}: columns of an unreadable type are left out: ${unreadable.join(", ")}`);
  return item.columns.flatMap(({ dtype }, i) => (dtype ? [i] : []));
}

export function run([location]: string[], flags: Flags): Promise<void> {
  return withFile(location, flags, async (file) => {
    const item = await chooseTable(file, flags);
    const columns = chooseColumns(item, flags.columns, `${file.name}: ${item.label}`, flags.onWarning);
    const distinct = [...new Set(columns)];
    const { start, step, count } = resolveSlice(flags.rows ?? [], item.rowCount);
    const end = count > 0 ? start + (count - 1) * step + 1 : start;
    const style = flags.csv ? "csv" : flags.json ? "jsonl" : "aligned";
    const toLines = STYLES[style](columns.map((i) => item.columns[i]));
    const onProgress = process.stdout.isTTY ? undefined : progressBar(item.label);
    let done = 0;
    for await (const batch of item.batches({ columns: distinct, rows: [start, end] })) {
      // Aligned columns are as wide as the widest cell so far, so they need to see as many rows as there are.
      for (const part of style === "aligned" ? [batch] : smallParts(batch)) {
        const chosen = columns.map((i) => part.columns[distinct.indexOf(i)]);
        await print(toLines(chosen, done === 0, (row) => (done + row) % step === 0));
        done += part.rowCount;
      }
      onProgress?.({ done, total: end - start });
    }
  });
}
