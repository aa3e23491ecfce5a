// The flags --set and --delete, which change the header of a file.
import { editHeader } from "@x/formats";
import { type DType, isVec, type NdVec, vec } from "ndvec";
import { type AttributeEdits, type Attributes, OptionError } from "ndvec/format";
import { type Choice, chosenPath } from "./choose.ts";
import { type OpenFlags, withFile } from "./open.ts";

export interface EditFlags extends OpenFlags, Choice {
  set?: [name: string, text: string][];
  delete?: string[];
}

/** A leading zero marks an identifier, such as 007, which stays text. */
const INTEGER = /^[+-]?(0|[1-9]\d*)$/;
const REAL = /^[+-]?(\d+\.\d*|\.\d+|\d+(?=[ed]))([ed][+-]?\d+)?$/i;
const LOGICAL = /^(T|F|[Tt]rue|[Ff]alse|TRUE|FALSE)$/;
const QUOTED = /^(?:'((?:[^']|'')*)'|"([^"]*)")$/;

/** The number or the logical that a text spells, if it spells one that its type holds exactly. */
function typedValue(given: string): NdVec | undefined {
  // A number that is pasted from a paper or a web page can have a typographic minus.
  const text = given.replace(/[\u2013\u2212]/g, "-");
  if (LOGICAL.test(text)) return vec(/^t/i.test(text));
  if (INTEGER.test(text))
    return BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? vec(BigInt(text), "int64") : undefined;
  const real = REAL.test(text) ? Number(text.replace(/d/i, "e")) : NaN;
  return Number.isFinite(real) ? vec(real, "float64") : undefined;
}

/** A number in the dtype of the value that it replaces, if that holds it. An integer never replaces a real. */
function inDtype(value: NdVec, dtype: DType | undefined): NdVec {
  if (dtype === undefined || value.dtype === "bool" || !/^(u?int|float)/.test(dtype)) return value;
  if (value.dtype === "float64" && dtype.includes("int")) return value;
  const converted = value.astype(dtype);
  return converted.astype(value.dtype).equals(value) ? converted : value;
}

/** The value that a text stands for. Text in quotes is text, and so is whatever replaces text. */
function parseValue(text: string, old: NdVec | undefined): NdVec {
  const [, single, double] = QUOTED.exec(text) ?? [];
  const quoted = single?.replaceAll("''", "'") ?? double;
  const typed = quoted !== undefined || old?.dtype === "string" ? undefined : typedValue(text);
  return typed ? inDtype(typed, old?.dtype) : vec(quoted ?? text);
}

/** As in a header card, a slash after a number, a logical or a quoted text starts a comment. */
function splitComment(text: string): [value: string, comment?: string] {
  const [, value = "", comment] = /^('(?:[^']|'')*'|"[^"]*"|\S+) +\/ *(.*)$/.exec(text) ?? [];
  return QUOTED.test(value) || typedValue(value) ? [value, comment ?? ""] : [text];
}

function valuesToSet(flags: EditFlags, attributes: Attributes, hasCards: boolean): AttributeEdits["set"] {
  const keyOf = (name: string): string => (hasCards ? name.toUpperCase().replace(/^HIERARCH +/, "") : name);
  const olds = new Map([...attributes].map(([name, value]) => [keyOf(name), value]));
  for (const name of flags.delete ?? []) olds.delete(keyOf(name));
  return (flags.set ?? []).map(([name, given]) => {
    const isRemark = hasCards && /^(COMMENT|HISTORY)$/.test(keyOf(name));
    if (isRemark) return { name, value: vec(given) };
    const [text, comment] = hasCards ? splitComment(given) : [given];
    const old = olds.get(keyOf(name));
    const value = parseValue(text, isVec(old) ? old : undefined);
    // A slip such as 30s or 1,5 should not turn a number into text unnoticed.
    if (isVec(old) && old.dtype !== "string" && value.dtype === "string" && !QUOTED.test(text)) {
      flags.onWarning(`${name} was ${old.dtype === "bool" ? "a logical" : "a number"}, and "${text}" is taken as text`);
    }
    return { name, value, comment };
  });
}

/** Changes one file, and gives the path of the item that was changed. */
export async function editFile(location: string, flags: EditFlags): Promise<string> {
  if (location === "-") throw new OptionError("--set and --delete change a file in place, so it cannot be stdin");
  const { path, set } = await withFile(location, { ...flags, onWarning() {} }, async (file) => {
    const item = await file.get(chosenPath(file, flags) ?? file.headerPath ?? "/");
    return { path: item.path, set: valuesToSet(flags, await item.attributes(() => {}), item.header !== undefined) };
  });
  await editHeader(location, { ...flags, item: path, set });
  return path;
}
