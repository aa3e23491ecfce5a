import { NdError, type Table, table } from "ndvec";
import { type Content, rowsAndHeap } from "../data/content.ts";
import { Extent } from "../data/extent.ts";
import { kindOf } from "../data/structure.ts";
import { type Hdu, parseLayout } from "../hdu/hdu.ts";
import { FitsHeader } from "../header/header.ts";
import type { WriteOptions } from "../options.ts";
import { growTable, matchColumns } from "../table/grow-table.ts";
import type { TableLayout } from "../table/layout.ts";
import { newTableHeader, sameFormatHeader } from "../table/table-header.ts";
import { writeRows } from "../table/write-rows.ts";
import { baseHeader, withoutWarnings } from "./base-header.ts";
import type { Draft } from "./draft.ts";

/** Makes a `Table` of the caller's columns, which checks that they all have the same number of rows. */
function checkedTable(given: Pick<Table, "columns"> & { rowCount?: number }): Table {
  if (Array.isArray(given?.columns)) return table(given.columns, given.rowCount);
  throw new NdError("invalid-argument", "a table has a list of columns; table({ name: values }) makes one");
}

/**
 * Adds rows to the table that `header` describes, and puts the result in the HDU that `chooseHdu` returns. That
 * function is called only once the rows have passed all checks. `old` is the table's data so far, if it has any.
 */
function addRows(
  draft: Draft,
  header: FitsHeader,
  batch: Table,
  options: WriteOptions,
  chooseHdu: () => Hdu,
  old?: Content,
): Promise<void> {
  const context = withoutWarnings(draft.file.hdu());
  const before = parseLayout(header, undefined, context) as TableLayout;
  const isNullChosen = old !== undefined && draft.tablesWithChosenNulls.has(draft.file.hdu());
  const given = matchColumns(before, batch, !old);
  const columns = growTable(header, before, given, batch.rowCount, { raw: options.raw, isNullChosen });
  const after = parseLayout(header, undefined, context) as TableLayout;

  const hdu = chooseHdu();
  const content: Content = {};
  draft.releaseAtFlush(hdu.content);
  draft.setHeaderAndData(hdu, header.entries(), content, after);
  draft.addChecksum(hdu, options.checksum);
  const allocator = draft.allocatorFor(hdu, old !== undefined);
  const { where } = hdu;
  return draft.run(async () => {
    const parts = old
      ? rowsAndHeap(old, before.rowCount * before.rowBytes, where)
      : [new Extent(where), new Extent(where)];
    content.parts = await writeRows(parts, [before, after], columns, allocator(), options.signal);
  }, where);
}

/** Makes the current HDU a table. Nothing changes if the table is refused. */
export function putTable(draft: Draft, given: Pick<Table, "columns">, options: WriteOptions): Promise<void> {
  const { file } = draft;
  const hdu = file.hdu();
  const batch = checkedTable(given);
  const keepFormat = options.keepFormat || options.raw;
  const base = baseHeader(hdu.index > 0 || keepFormat ? hdu : undefined, options.header, hdu);
  const header = new FitsHeader().load(
    keepFormat ? sameFormatHeader(base) : newTableHeader(base, batch.columns, (message) => hdu.warn(message)),
  );
  const isGroups = kindOf(header) === "groups";
  if (isGroups && hdu.index > 0) throw new NdError("invalid-argument", "random groups can only be the primary HDU");
  return addRows(draft, header, batch, options, () => {
    if (hdu.index === 0 && !isGroups) file.current = draft.insert(file.hdus.length).index;
    if (keepFormat) draft.tablesWithChosenNulls.delete(file.hdu());
    else draft.tablesWithChosenNulls.add(file.hdu());
    return file.hdu();
  });
}

/** Adds rows to the current table. */
export function appendTable(draft: Draft, given: Pick<Table, "columns">, options: WriteOptions): Promise<void> {
  const hdu = draft.file.hdu();
  if (hdu.expect("table").tiles) {
    throw new NdError("unsupported", "rows cannot be added to a tile-compressed table; write it again with writeTable");
  }
  return addRows(draft, hdu.header.copy(), checkedTable(given), options, () => hdu, hdu.content);
}
