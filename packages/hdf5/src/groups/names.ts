// The names of links and attributes are bytes in the file, and text to the user.
import { malformed } from "../structures/image.ts";
import { compareBytes, decodeText, spellingsOf } from "../structures/text.ts";

interface Named {
  nameBytes: Uint8Array;
}

function escaped(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : `\\x${byte.toString(16)}`)).join("");
}

/**
 * Indexes items by their decoded names. If a name occurs both in UTF-8 and in Latin-1, the Latin-1 one is spelled with
 * escapes such as `\xe9`.
 */
export function byName<T extends Named>(items: T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const item of items) {
    const name = decodeText(item.nameBytes);
    const namesake = named.get(name);
    if (namesake && compareBytes(namesake.nameBytes, item.nameBytes) === 0)
      throw malformed(`the name "${name}" is there twice`);
    const [utf8, latin1] =
      namesake && namesake.nameBytes.length > item.nameBytes.length ? [namesake, item] : [item, namesake];
    named.set(name, utf8);
    if (latin1) named.set(escaped(latin1.nameBytes), latin1);
  }
  return named;
}

/**
 * Finds the item that {@link byName} would list under a name. `find` searches by stored bytes; `list` is called only
 * for a name with escapes.
 */
export function lookUp<T>(
  name: string,
  find: (nameBytes: Uint8Array) => T | undefined,
  list: () => Map<string, T>,
): T | undefined {
  for (const bytes of spellingsOf(name)) {
    const item = find(bytes);
    if (item) return item;
  }
  return name.includes("\\x") ? list().get(name) : undefined;
}
