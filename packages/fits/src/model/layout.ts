// How an HDU's header travels in attributes, which other formats carry without knowing them. Users' files depend on
// every name here: see apps/docs/guide/layout.md.
import { isVec, type NdVec, type Shape, type Table, vec } from "ndvec";
import type { Attributes } from "ndvec/format";
import { type CardValue, holdsReal, STANDARD_KEY } from "../header/card.ts";
import { FitsHeader } from "../header/header.ts";
import { isStructuralKey } from "../header/keywords.ts";
import { setCard } from "./cards.ts";

const HDU = "fits_hdu";
const HEADER = "fits_header";
const COMPRESSION = "fits_compression";
const TILE_SHAPE = "fits_tile_shape";

/** Cards whose meaning the data has taken over or that would be false of it, and names that layouts use. */
const NOT_MIRRORED = /^(|CHECKSUM|DATASUM|ZBLANK|ZDITHER0|T(TYPE|UNIT)\d+|(fits|ndx)_.*|column_units)$|[^ -~]/;

/** What is known of an HDU beside its data. */
export interface HduFacts {
  header: FitsHeader;
  /** Its place in its file. */
  index?: number;
  /** How an image was tile-compressed. */
  tiles?: { compression: string; shape: Shape };
}

function vecOf(value: CardValue, isReal: boolean): NdVec {
  if (typeof value === "bigint") return vec(value, BigInt.asIntN(64, value) === value ? "int64" : "float64");
  if (typeof value === "string") return vec(value.replaceAll("\0", " "));
  return Number.isSafeInteger(value) && !isReal && !Object.is(value, -0) ? vec(value, "int64") : vec(value);
}

/** The attributes that show a header's keywords: the first card of each key, and all of COMMENT and HISTORY. */
function mirrorOf(header: FitsHeader): Map<string, NdVec> {
  const attributes = new Map<string, NdVec>();
  for (const entry of header.entries()) {
    const { key, value } = entry.card;
    if (value === undefined || NOT_MIRRORED.test(key) || attributes.has(key) || isStructuralKey(key)) continue;
    if (key !== "COMMENT" && key !== "HISTORY") attributes.set(key, vecOf(value, holdsReal(entry)));
    else attributes.set(key, vec(header.getAll(key).map((line) => String(line).replaceAll("\0", " "))));
  }
  return attributes;
}

/** All the attributes for an HDU. */
export function toAttributes({ header, index, tiles }: HduFacts): Attributes {
  const attributes: Attributes = mirrorOf(header);
  if (index !== undefined) attributes.set(HDU, vec(index, "int64"));
  attributes.set(HEADER, vec(header.toString()));
  if (tiles) attributes.set(COMPRESSION, vec(tiles.compression)).set(TILE_SHAPE, vec([...tiles.shape], "int64"));
  return attributes;
}

function textIn(value: NdVec | Table | undefined): string | undefined {
  return isVec(value) && value.is("string") && value.ndim === 0 ? value.get() : undefined;
}

function numbersIn(value: NdVec | Table | undefined): number[] | undefined {
  return isVec(value) && /^(u?int|float)/.test(value.dtype) ? [...value.astype("float64")] : undefined;
}

/** A whole real may be mirrored as an integer, and some formats keep no dtype of a number. */
function isSame(found: NdVec | Table | undefined, mirrored: NdVec): boolean {
  if (!isVec(found)) return false;
  if (found.dtype === mirrored.dtype) return found.equals(mirrored);
  const a = numbersIn(found);
  const b = numbersIn(mirrored);
  return a !== undefined && String(a) === String(b);
}

/**
 * The HDU that some attributes tell of, if they do, and the attributes that are not part of it. A keyword's attribute
 * that was changed or added counts above the header.
 */
export function fromAttributes(attributes: Attributes): [HduFacts | undefined, rest: Attributes] {
  const rest = new Map(attributes);
  const text = textIn(rest.get(HEADER));
  if (text === undefined) return [undefined, rest];
  const header = FitsHeader.parse(text);
  const compression = textIn(rest.get(COMPRESSION));
  const shape = numbersIn(rest.get(TILE_SHAPE));
  const index = numbersIn(rest.get(HDU))?.[0];
  for (const name of [HEADER, HDU, COMPRESSION, TILE_SHAPE]) rest.delete(name);
  for (const [key, value] of mirrorOf(header)) if (isSame(rest.get(key), value)) rest.delete(key);
  for (const [key, value] of rest)
    if (STANDARD_KEY.test(key) && setCard(header, key, value) === "whole") rest.delete(key);
  return [{ header, index, tiles: compression && shape ? { compression, shape } : undefined }, rest];
}

/** The attribute that holds the header, without the cards that these attributes mirror. It is left out if none does. */
export function withoutCards(attributes: Attributes, names: readonly string[]): Map<string, NdVec> {
  const header = FitsHeader.parse(textIn(attributes.get(HEADER)) ?? "");
  const mirror = mirrorOf(header);
  const keys = names.filter((name) => mirror.has(name));
  for (const key of keys) header.delete(key);
  return new Map(keys.length > 0 && !names.includes(HEADER) ? [[HEADER, vec(header.toString())]] : []);
}
