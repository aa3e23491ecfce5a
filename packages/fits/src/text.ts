const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
const ARGUMENTS_PER_CALL = 8192;

/**
 * Decodes bytes as Latin-1, which gives one character for each byte. TextDecoder's "latin1" cannot be used, since it is
 * really Windows-1252.
 */
export function latin1Text(bytes: Uint8Array): string {
  // Most text is ASCII, which the native decoder handles fastest. The bytes must not be in shared memory, since
  // browsers refuse to decode that.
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

/**
 * Decodes the result of {@link latin1Text} for display. FITS text should be ASCII; other bytes are read as UTF-8 if
 * they are valid UTF-8, and otherwise as Latin-1.
 */
export function decodeText(text: string): string {
  if (!/[\x80-\xff]/.test(text)) return text;
  const decoded = UTF8.decode(latin1Bytes(text));
  return decoded.includes("\ufffd") ? text : decoded;
}

/** Removes trailing blanks. `trimEnd` would remove other characters too, such as the last byte of a UTF-8 sequence. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

/** Quotes a value for a message. Long text is shortened, and control characters are escaped or replaced. */
export function quoted(value: unknown): string {
  const text = typeof value === "object" && value !== null ? "an object" : String(value);
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text).replace(/\p{Cc}/gu, "?");
}
