import { type ByteSource, readBytes } from "ndvec/io";
import { decodeText } from "../image/bytes.ts";
import type { SliceType } from "../image/contract.ts";
import { checkExtents, cutShort, malformed } from "../image/faults.ts";

const MAX_HEADER_BYTES = 2 ** 20;
export const HASH = 0x23;

/** The header of a Netpbm image: P1 to P3 are text, P4 to P6 binary, and P7 is PAM. */
export interface PnmHeader extends SliceType {
  isText: boolean;
  isBitmap: boolean;
  hasAlpha: boolean;
  maxValue: number;
  /** The text of each comment line. */
  comments: string[];
  /** The file offset of the samples. */
  start: number;
}

interface Fields {
  width: number;
  height: number;
  bands: number;
  maxValue: number;
  length: number;
  hasAlpha?: boolean;
}

function parsePam(text: string): Fields | undefined {
  const end = /^ENDHDR[ \t\r]*\n/m.exec(text);
  if (!end) return undefined;
  const value = (key: string): number =>
    Number(new RegExp(`^${key}[ \t]+(\\d+)`, "m").exec(text.slice(0, end.index))?.[1]);
  const [width, height, bands, maxValue] = ["WIDTH", "HEIGHT", "DEPTH", "MAXVAL"].map(value);
  const hasAlpha = /^TUPLTYPE[ \t]+\w+_ALPHA\b/m.test(text.slice(0, end.index));
  return { width, height, bands, maxValue, hasAlpha, length: end.index + end[0].length };
}

/**
 * Parses the header of P1 to P6, which is numbers between blanks and comments. One blank, or one comment line, ends it.
 */
function parsePlain(text: string, kind: number): Fields | undefined {
  const token = /\s+|#[^\r\n]*|(\d+)|(.)/gs;
  const numbers: number[] = [];
  token.lastIndex = 2;
  while (numbers.length < (kind % 3 === 1 ? 2 : 3)) {
    const found = token.exec(text);
    if (!found) return undefined;
    if (found[2]) throw malformed("its header holds something other than numbers and comments");
    if (found[1]) numbers.push(Number(found[1]));
  }
  const rest = text.slice(token.lastIndex);
  const close = /^(#[^\r\n]*)?[\r\n]|^\s/.exec(rest);
  if (!close && /^[^#]/.test(rest)) throw malformed("its header does not end in a blank");
  const [width, height, maxValue = 1] = numbers;
  return close
    ? { width, height, bands: kind % 3 ? 1 : 3, maxValue, length: token.lastIndex + close[0].length }
    : undefined;
}

function commentsIn(header: Uint8Array): string[] {
  const lines = header.includes(HASH) ? decodeText(header).matchAll(/#([^\r\n]*)/g) : [];
  return [...lines].map(([, text]) => text.trim()).filter(Boolean);
}

/** Reads the header at `position`, or returns `undefined` if no image starts there. */
export async function readHeader(source: ByteSource, position: number): Promise<PnmHeader | undefined> {
  for (let length = 256; length <= MAX_HEADER_BYTES; length *= 16) {
    const bytes = await readBytes(source, position, Math.min(length, source.size - position));
    const text = new TextDecoder("latin1").decode(bytes);
    const kind = Number(/^P([1-7])/.exec(text)?.[1]);
    if (!kind && text !== "P") return undefined;
    const fields = kind === 7 ? parsePam(text) : parsePlain(text, kind);
    if (!fields && bytes.length < length) throw cutShort("it ends inside a header");
    if (!fields) continue;
    const { width, height, bands, maxValue, hasAlpha = false } = fields;
    checkExtents(width, height);
    if (!(maxValue >= 1 && maxValue <= 65535)) throw malformed(`its largest value, ${maxValue}, is not 1 to 65535`);
    if (!(bands >= 1 && bands <= 65535)) throw malformed(`it has ${bands} bands`);
    const dtype = maxValue > 255 ? "uint16" : "uint8";
    const isBitmap = kind === 1 || kind === 4;
    return {
      width,
      height,
      bands,
      dtype,
      isText: kind <= 3,
      isBitmap,
      hasAlpha,
      maxValue,
      comments: commentsIn(bytes.subarray(0, fields.length)),
      start: position + fields.length,
    };
  }
  throw malformed("its header does not end");
}
