import { NdError } from "ndvec";
import { type ByteSource, checkLimit, type Limits, readBytes } from "ndvec/io";
import { BLOCK_BYTES, CARD_BYTES, padded } from "../header/card.ts";
import { latin1Text } from "../text.ts";

const MAX_READ_BYTES = 364 * BLOCK_BYTES;
/** Matches the END card, which some programs follow with NULs or a line break in place of blanks. */
const END_CARD = /^END(?: {5}(?!=)| *[^ -~]| *$)/;
const FIRST_KEY = /^(SIMPLE *|XTENSION)=/;
/** A record is decoded and matched only if it starts with the right letters, which few do. */
const LETTER_E = 69;
const LETTER_N = 78;
const LETTER_X = 88;

/** The signatures of packed files, each with the words that name it in a message. */
const ARCHIVES: [string, string][] = [
  ["BZh", "bzip2, which can be read and not updated"],
  ["\x1f\x9d", "Unix compress, which can be read and not updated"],
  ["PK\x03\x04", "zip, which can be read if it holds one file, and not updated"],
  ["\xfd7zXZ", "xz"],
];

/** Throws unless the start of a file is that of a FITS file. */
function checkSignature(start: string): void {
  if (/^SIMPLE *=/.test(start)) return;
  if ("SIMPLE  =".startsWith(start)) throw new NdError("truncated", `the file is ${start ? "cut short" : "empty"}`);
  const archive = ARCHIVES.find(([magic]) => start.startsWith(magic));
  if (archive) throw new NdError("unsupported", `the file is packed with ${archive[1]}; unpack it first`);
  throw new NdError("malformed", "not a FITS file: it does not start with SIMPLE");
}

/**
 * Reads the header at `start`. Returns its text without END, and its size in the file with padding. Returns undefined
 * if no header starts there.
 */
export async function readHeaderText(
  source: ByteSource,
  start: number,
  limits: Readonly<Limits>,
  where: string,
): Promise<{ text: string; bytes: number } | undefined> {
  let text = "";
  for (let wanted = 2 * BLOCK_BYTES; ; wanted = Math.min(4 * wanted, MAX_READ_BYTES)) {
    const length = Math.min(wanted, source.size - start - text.length);
    const bytes = await readBytes(source, start + text.length, length);
    const recordAt = (at: number): string => latin1Text(bytes.subarray(at, at + 10));
    if (text === "") {
      const first = recordAt(0);
      if (start === 0) checkSignature(first);
      else if (!FIRST_KEY.test(first) && !"XTENSION=".startsWith(first)) return undefined;
    }
    for (let at = 0; at < length; at += CARD_BYTES) {
      if (bytes[at] === LETTER_E && bytes[at + 1] === LETTER_N && END_CARD.test(recordAt(at))) {
        const size = padded(text.length + at + CARD_BYTES);
        checkLimit(limits, "headerBytes", size, where);
        return { text: text + latin1Text(bytes.subarray(0, at)), bytes: size };
      }
      // Another header starts here. Reading on would mistake its END card for this header's.
      if (bytes[at] === LETTER_X && at % BLOCK_BYTES === 0 && text.length + at > 0 && FIRST_KEY.test(recordAt(at))) {
        throw new NdError("malformed", "the header has no END card");
      }
    }
    if (length < wanted) throw new NdError("truncated", "the file is cut short: it ends before the header's END card");
    checkLimit(limits, "headerBytes", text.length + length, where);
    text += latin1Text(bytes);
  }
}
