// The Python literals that a header is made of. They are parsed, never evaluated.
import { NdError } from "ndvec";
import { TokenReader } from "ndvec/format";

/** A tuple is read as a list. */
export type Literal = string | number | boolean | null | Literal[] | Map<Literal, Literal>;

const MAX_DEPTH = 64;
/** Python 2 wrote `3L` for a long and `u'x'` for a text. */
const TOKEN = /\s*(?:([[\](){}:,])|(-?\d+)[lL]?|(True|False|None)|[ub]?(['"])|$)/y;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|.)/gs;
const LETTERS: Record<string, string | undefined> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescaped(text: string): string {
  return text.replace(ESCAPE, (whole, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
    if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
    return LETTERS[code] ?? ("\\'\"".includes(code) ? code : whole);
  });
}

function readValue(tokens: TokenReader, depth: number): Literal {
  const [, opener, digits, word, quote] = tokens.next();
  if (digits) return Number(digits);
  if (word) return word === "None" ? null : word === "True";
  if (quote) return unescaped(tokens.restOfString(quote));
  const closer = (depth < MAX_DEPTH && CLOSERS[opener]) || tokens.fail();
  const list: Literal[] = [];
  const dict = new Map<Literal, Literal>();
  while (!tokens.takes(closer)) {
    const item = readValue(tokens, depth + 1);
    if (closer === "}") {
      tokens.expect(":");
      dict.set(item, readValue(tokens, depth + 1));
    } else list.push(item);
    if (tokens.takes(closer)) break;
    tokens.expect(",");
  }
  return closer === "}" ? dict : list;
}

/** Parses one literal: a dict, list, tuple, string, integer, `True`, `False` or `None`. */
export function parseLiteral(text: string): Literal {
  const errorAt = (at: number): NdError =>
    new NdError("malformed", `its header is no Python literal, at character ${at}`);
  const tokens = new TokenReader(text, TOKEN, errorAt);
  const result = readValue(tokens, 0);
  return tokens.isAtEnd() ? result : tokens.fail();
}

/** A text as a Python literal in ASCII, so that any name fits a header of version 1. */
export function quote(text: string): string {
  const escaped = text.replace(/[^ -~]|['\\]/gu, (character) => {
    const code = (character.codePointAt(0) as number).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
  return `'${escaped}'`;
}

export function tuple(numbers: readonly number[]): string {
  return `(${numbers.join(", ")}${numbers.length === 1 ? "," : ""})`;
}
