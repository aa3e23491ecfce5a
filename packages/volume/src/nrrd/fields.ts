// The lines of a NRRD header, and the lists in its fields.
import type { ByteSource } from "ndvec/io";
import { cutShort, malformed, unsupported } from "../image/faults.ts";
import type { HeaderContext } from "../scan/contract.ts";
import { linesOf, parseInteger, parseNumber, quoted, showNumber, wordsOf } from "../scan/text-header.ts";
import { PLAIN_FIELDS } from "./vocabulary.ts";

const NEWEST_VERSION = 5;
const KNOWN_FIELDS = [
  ...[
    "dimension",
    "type",
    "sizes",
    "encoding",
    "endian",
    "data file",
    "line skip",
    "byte skip",
    "block size",
    "number",
  ],
  ...["content", "sample units", "spacings", "thicknesses", "axis mins", "axis maxs", "centers", "labels", "units"],
  ...["kinds", "space", "space dimension", "space units", "space origin", "space directions", ...PLAIN_FIELDS],
];
/** Each field by its name without spaces, since both spellings occur. */
const FIELD_NAMES = new Map(KNOWN_FIELDS.map((name) => [name.replace(" ", ""), name])).set("centerings", "centers");
/** Teem starts each header with these two comments. */
const STOCK_COMMENT =
  /^(Complete NRRD file format specification at:|https?:\/\/teem\.sourceforge\.net\/nrrd\/format\.html)$/;

/** The lines of a header by their kind. */
export class Header {
  readonly fields = new Map<string, string>();
  readonly pairs = new Map<string, string>();
  readonly comments: string[] = [];
  /** The lines after `data file: LIST`. */
  readonly listed: string[] = [];
  /** The byte after the empty line that ends the header, if there is one. */
  end: number | undefined;

  required(name: string): string {
    const text = this.fields.get(name);
    if (text === undefined) throw malformed(`its header has no field "${name}"`);
    return text;
  }

  integer(name: string, least: number): number | undefined {
    const text = this.fields.get(name);
    return text === undefined ? undefined : parseInteger(text, `the field "${name}"`, least);
  }

  #list<T>(name: string, count: number, split: (text: string) => T[]): T[] | undefined {
    const text = this.fields.get(name);
    const entries = text === undefined ? undefined : split(text);
    if (!entries || entries.length === count) return entries;
    throw malformed(`the field "${name}" has ${entries.length} entries, and needs ${count}`);
  }

  words(name: string, count: number): string[] | undefined {
    return this.#list(name, count, wordsOf);
  }

  numbers(name: string, count: number): number[] | undefined {
    return this.words(name, count)?.map((word) => parseNumber(word, `the field "${name}"`));
  }

  /** Texts in double quotes. Some writers leave the quotes out. */
  texts(name: string, count: number): string[] | undefined {
    return this.#list(name, count, (text) =>
      [...text.matchAll(/"((?:\\"|[^"])*)"|\S+/g)].map(([bare, inner]) => inner?.replaceAll('\\"', '"') ?? bare),
    );
  }

  /** Vectors such as `(1,0,0)`. For `none`, and for one with NaN in it, the entry is undefined. */
  vectors(name: string, count: number, length: number): (number[] | undefined)[] | undefined {
    const parse = (word: string): number[] | undefined => {
      if (/^none$/i.test(word)) return undefined;
      const parts = /^\(.*\)$/.test(word) ? word.slice(1, -1).split(",") : [];
      if (parts.length !== length)
        throw malformed(`the field "${name}" has ${quoted(word)} in place of ${length} numbers`);
      const vector = parts.map((part) => parseNumber(part.trim(), `the field "${name}"`));
      return vector.every(Number.isFinite) ? vector : undefined;
    };
    return this.#list(name, count, (text) => text.match(/\([^()]*\)|[^\s(]+/g) ?? [])?.map(parse);
  }
}

function unescaped(text: string): string {
  return text.replace(/\\([n\\])/g, (_, letter) => (letter === "n" ? "\n" : "\\"));
}

export function escaped(text: string): string {
  return text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
}

/** A text for a field, which has no way to hold a line break. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ").trim();
}

export function showTexts(texts: readonly (string | undefined)[]): string {
  // A backslash at the end would swallow the closing quote.
  return texts.map((text = "") => `"${oneLine(text).replace(/\\+$/, "").replaceAll('"', '\\"')}"`).join(" ");
}

export function showVector(vector: readonly number[] | undefined): string {
  return vector ? `(${vector.map(showNumber).join(",")})` : "none";
}

function addLine(header: Header, text: string, { warn }: HeaderContext): void {
  if (text.startsWith("#")) {
    const comment = text.replace(/^#+\s*/, "");
    if (comment && !STOCK_COMMENT.test(comment)) header.comments.push(comment);
    return;
  }
  const colon = text.indexOf(":");
  const pairAt = text.indexOf(":=");
  const name = colon > 0 && colon !== pairAt && FIELD_NAMES.get(text.slice(0, colon).toLowerCase().replaceAll(" ", ""));
  if (name && header.fields.has(name)) throw malformed(`its header has the field "${name}" twice`);
  if (name) header.fields.set(name, text.slice(colon + 1).trim());
  else if (pairAt > 0) header.pairs.set(unescaped(text.slice(0, pairAt)), unescaped(text.slice(pairAt + 2)));
  else if (colon > 0) warn(`its header has the unknown field ${quoted(text.slice(0, colon))}, which is ignored`);
  else throw malformed(`its header has the line ${quoted(text)}, which is no field`);
}

export async function parseHeader(source: ByteSource, context: HeaderContext): Promise<Header> {
  const header = new Header();
  const lines = linesOf(source, context.limits);
  const version = /^NRRD00[0.]0?(\d)/.exec((await lines.next()).value?.text ?? "")?.[1];
  if (!version) throw malformed("it does not start as a NRRD file does");
  if (Number(version) > NEWEST_VERSION) throw unsupported(`version ${version} of NRRD`);
  for await (const { text, end, isWhole } of lines) {
    if (text.trim() === "" && isWhole) {
      header.end = end;
      break;
    }
    if (/^LIST\b/.test(header.fields.get("data file") ?? "")) header.listed.push(text);
    else if (isWhole || header.fields.has("data file") || /^data ?file:/i.test(text)) addLine(header, text, context);
  }
  if (header.end !== undefined || header.fields.has("data file")) return header;
  throw cutShort("its header has no end, and names no data file");
}
