const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
const ARGUMENTS_PER_CALL = 8192;

/** One character for each byte. (TextDecoder's "latin1" is Windows-1252, which cannot be undone as simply.) */
export function latin1Text(bytes: Uint8Array): string {
  // Browsers refuse to decode shared memory, but these bytes are always our own.
  const ascii = UTF8.decode(bytes);
  if (ascii.length === bytes.length && !ascii.includes("\ufffd")) return ascii;
  let text = "";
  for (let at = 0; at < bytes.length; at += ARGUMENTS_PER_CALL) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + ARGUMENTS_PER_CALL) as unknown as number[]);
  }
  return text;
}

/** Undoes {@link latin1Text}. */
export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** FITS text is ASCII. Where a file has other bytes, they are UTF-8 if they can be, else Latin-1. */
export function decodeText(text: string): string {
  if (!/[\x80-\xff]/.test(text)) return text;
  const decoded = UTF8.decode(latin1Bytes(text));
  return decoded.includes("\ufffd") ? text : decoded;
}

/** Without trailing blanks. `trimEnd` would take other characters too, such as a byte of a UTF-8 sequence. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

/** Text from a file or a caller, made safe and short for a message. */
export function quoted(value: unknown): string {
  const text = typeof value === "object" && value !== null ? "an object" : String(value);
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text).replace(/\p{Cc}/gu, "?");
}
