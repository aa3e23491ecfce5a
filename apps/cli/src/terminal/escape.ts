/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** Escapes text from a file, so that it stays on one line and holds nothing that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (found) => (found < "\u0100" ? `\\x${hex(found, 2)}` : `\\u${hex(found, 4)}`));
}

/** Formats a JSON string, with the same characters escaped as in {@link printable}. */
export function jsonString(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, (found) => `\\u${hex(found, 4)}`);
}
