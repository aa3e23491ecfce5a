// Changes the header cards or attributes of an existing file.
import { isVec, NdError, type NdVec, type Scalar, vec } from "ndvec";
import { type AttributeEdits, OptionError } from "ndvec/format";
import { nameOf, remoteUrl, type Source, type Target } from "ndvec/io";
import { handlersOf } from "./open/carried.ts";
import { type OpenOptions, withFile } from "./open/open.ts";
import { FORMATS } from "./table.ts";

/** Options of {@link editHeader}. */
export interface EditOptions extends OpenOptions {
  /** The path of the item; by default the primary header, or the root group. */
  item?: string | number;
  /** The values to add or replace. A whole number is an integer, unless it replaces a float. */
  set?: Readonly<Record<string, Scalar | NdVec>> | AttributeEdits["set"];
  /** The names to remove. That is done first. */
  delete?: readonly string[];
}

function vecOf(value: Scalar | NdVec, old: unknown): NdVec {
  if (isVec(value)) return value;
  const replacesFloat = isVec(old) && old.dtype.startsWith("float");
  return Number.isSafeInteger(value) && !replacesFloat ? vec(value, "int64") : vec(value);
}

/**
 * Sets and deletes the cards of a FITS header, or the attributes of an HDF5 object. Checksums are brought up to date,
 * and a failure leaves the file as it was. A key that describes the structure of the data is `invalid-argument`.
 *
 * @example
 * ```ts
 * await editHeader("m13.fits", { set: { OBJECT: "M 13", EXPTIME: 30.5 }, delete: ["AIRMASS"] });
 * ```
 */
export async function editHeader(target: Target, options: EditOptions): Promise<void> {
  const { item: choice, set = {}, delete: deleted = [], formats = FORMATS } = options;
  if (remoteUrl(target)) throw new OptionError(`${nameOf(target)}: a remote file cannot be changed`);
  // The file is opened again for the change, which tells of whatever is odd in it.
  const reading = { ...options, series: false, onWarning: undefined };
  const { edit, edits } = await withFile(target as Source, reading, async (file) => {
    const edit = formats.find(({ name }) => name === file.format)?.edit;
    if (!edit) throw new NdError("unsupported", `${file.name}: the headers of ${file.title} files cannot be changed`);
    const item = await file.get(String(choice ?? file.headerPath ?? "/"));
    const old = await item.attributes(() => {});
    const values: AttributeEdits["set"] = Array.isArray(set)
      ? set
      : Object.entries(set).map(([name, value]) => ({ name, value: vecOf(value, old.get(name)) }));
    // A converted item carries its old header beside the attributes that show its cards.
    const owners = item.header ? [] : await handlersOf(old, formats);
    const carried = owners.flatMap(({ forget }) => [...(forget?.(old, deleted) ?? [])]);
    const all = [...carried.map(([name, value]) => ({ name, value })), ...values];
    return { edit, edits: { path: item.path, delete: deleted, set: all } };
  });
  await edit(target, edits, options);
}
