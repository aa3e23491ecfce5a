// Attributes as cards.
import { isVec, NdError, type NdVec, type Table } from "ndvec";
import type { Attributes } from "ndvec/format";
import type { FitsHeader } from "../header/header.ts";
import { isStructuralKey } from "../header/keywords.ts";

const COMMENTARY = /^(COMMENT|HISTORY)$/i;
/** These cards are written from the columns themselves, so an attribute cannot set them. */
const COLUMN_LABEL = /^T(TYPE|UNIT)\d+$/i;

/** The nearest printable ASCII, which is all that FITS holds. */
export function ascii(text: string): string {
  return text
    .replace(/[µμ]/g, "u")
    .replace(/[\t\r\n]/g, " ")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/gu, "?");
}

/** Sets a number. In a new card it has a decimal point, so that readers take it for a real. */
export function setReal(header: FitsHeader, key: string, value: number): void {
  if (header.has(key)) header.set(key, value);
  else header.setReal(key, value);
}

/** Sets the card for an attribute, and tells whether it holds the value as it is. */
export function setCard(header: FitsHeader, key: string, values: NdVec | Table): "whole" | "changed" | "dropped" {
  const isCommentary = COMMENTARY.test(key);
  try {
    if (!isVec(values) || key.trim() === "" || isStructuralKey(key) || COLUMN_LABEL.test(key)) return "dropped";
    if (values.size !== 1 && !isCommentary) return "dropped";
    // Only the attribute that mirrors the cards stands for all of them.
    if (isCommentary && key === key.toUpperCase()) header.delete(key);
    const given = [...values];
    for (const value of given) {
      if (typeof value === "string" || isCommentary) header.set(key, ascii(String(value)));
      else if (values.dtype.startsWith("float")) setReal(header, key, value as number);
      else header.set(key, value);
    }
    return given.every((value) => typeof value !== "string" || value === ascii(value)) ? "whole" : "changed";
  } catch (error) {
    if (error instanceof NdError) return "dropped";
    throw error;
  }
}

/** Adds the attributes that a card can hold, and names the others. */
export function setCards(header: FitsHeader, attributes: Attributes, onLoss: (what: string) => void): void {
  // Keys know no letter case, so `Unit` and `unit` would be one card.
  const taken = new Set<string>();
  const names = { whole: [] as string[], changed: [] as string[], dropped: [] as string[] };
  for (const [name, values] of attributes) {
    const key = name.trim().toUpperCase();
    const outcome = taken.has(key) ? "dropped" : setCard(header, name, values);
    if (outcome !== "dropped" && !COMMENTARY.test(key)) taken.add(key);
    names[outcome].push(name);
  }
  if (names.dropped.length > 0) onLoss(`no FITS card can hold these attributes: ${names.dropped.join(", ")}`);
  if (names.changed.length > 0)
    onLoss(`characters beyond printable ASCII were replaced in: ${names.changed.join(", ")}`);
}
