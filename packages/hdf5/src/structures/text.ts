import { NdError } from "ndvec";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
/** Up to this many bytes, a loop is quicker than a call to the decoder. */
const SHORT_TO_DECODE = 12;
/** The bound for encoding is higher, since the encoder allocates each result outside the JavaScript heap. */
const SHORT_TO_ENCODE = 64;

function latin1(bytes: Uint8Array, from: number, to: number): string {
  let text = "";
  for (let i = from; i < to; i++) text += String.fromCharCode(bytes[i]);
  return text;
}

/**
 * Decodes UTF-8, whatever character set the file declares. Bytes that are not UTF-8 are taken as Latin-1, which loses
 * none of them.
 */
export function decodeText(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to - from <= SHORT_TO_DECODE) {
    let bits = 0;
    for (let i = from; i < to; i++) bits |= bytes[i];
    if (bits < 0x80) return latin1(bytes, from, to);
  }
  try {
    return decoder.decode(bytes.subarray(from, to));
  } catch {
    return latin1(bytes, from, to);
  }
}

/** Decodes bytes that are all ASCII, so that each character has the index of its byte. Other bytes give `undefined`. */
export function decodeAscii(bytes: Uint8Array): string | undefined {
  try {
    const text = decoder.decode(bytes);
    return text.length === bytes.length ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the bytes that a name may be stored as: UTF-8, and also Latin-1 if {@link decodeText} would read it back. */
export function spellingsOf(name: string): Uint8Array[] {
  const utf8 = encodeText(name);
  if (utf8.length === name.length) return [utf8];
  const other = Uint8Array.from(name, (letter) => letter.charCodeAt(0));
  return decodeText(other) === name ? [utf8, other] : [utf8];
}

/** Compares bytes as `strcmp` does, which is how HDF5 sorts names. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Throws for text that HDF5 would not give back unchanged. */
export function checkText(text: string): string {
  if (!/[\0\p{Surrogate}]/u.test(text)) return text;
  throw new NdError("invalid-argument", "an HDF5 string or name cannot hold a NUL character or a lone surrogate");
}

/** Whether text is printable ASCII, and so short that a loop turns it into bytes sooner than the encoder does. */
export function isShortAscii(text: string): boolean {
  return text.length <= SHORT_TO_ENCODE && /^[ -~]*$/.test(text);
}

export function encodeText(text: string): Uint8Array {
  if (!isShortAscii(text)) return encoder.encode(checkText(text));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
