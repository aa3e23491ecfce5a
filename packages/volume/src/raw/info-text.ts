import { decodeText } from "../image/bytes.ts";

/** One line of an info file that is neither blank nor a comment. Without `=`, it has no key. */
export interface InfoLine {
  number: number;
  key?: string;
  value: string;
}

const LINE_FEED = 10;
const CLOSING_QUOTES = new Map(Object.entries({ '"': '"', "'": "'", "“": "”", "„": "“", "‘": "’" }));

/** Decodes an info file. UTF-16 is recognized by its byte-order mark, or by the zero half of its first letter. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  // Each line is decoded on its own, since a file that two editors have touched can mix UTF-8 and Latin-1.
  const lines: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    lines.push(decodeText(bytes.subarray(start, end)));
  }
  return lines.join("").replace(/^ï»¿/, "");
}

/** Strips a value of its quotes and its comment. A `#` inside a word belongs to the word, as in `scan#2.raw`. */
export function parseValue(text: string): string {
  const value = text.trim();
  const quote = CLOSING_QUOTES.get(value[0]);
  const end = quote ? new RegExp(`${quote}\\s*(#|$)`).exec(value.slice(1)) : null;
  if (end) return value.slice(1, 1 + end.index);
  const comment = /(^|\s)#/.exec(value);
  return comment ? value.slice(0, comment.index).trim() : value;
}

export function parseLines(bytes: Uint8Array): InfoLine[] {
  const lines: InfoLine[] = [];
  decode(bytes)
    .split(/\r\n|[\r\n\u2028\u0085]/)
    .forEach((raw, index) => {
      // Invisible marks come with pasted text, and DOS ends a file with Ctrl-Z.
      const text = raw
        .replaceAll("\x1a", "")
        .replace(/[\0\u200b\ufeff]/g, "")
        .trim();
      if (text === "" || text.startsWith("#")) return;
      const equals = text.indexOf("=");
      const key = equals > 0 ? text.slice(0, equals).trim().toLowerCase() : undefined;
      lines.push({ number: index + 1, key, value: key ? parseValue(text.slice(equals + 1)) : text });
    });
  return lines;
}
