/** An element's start, with the text that follows it. Names are without their namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  text: string;
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const LAST_CODE_POINT = 0x10ffff;
const SKIPPED = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
];

function unescapeXml(text: string): string {
  return text.replace(/&(#x[\da-f]{1,6}|#\d{1,7}|[a-z]{2,4});/gi, (whole, name: string) =>
    name[0] === "#"
      ? String.fromCodePoint(Math.min(LAST_CODE_POINT, Number(`0${name.slice(1)}`)))
      : (ENTITIES.get(name) ?? whole),
  );
}

/** The elements of a document in order, without their nesting. It takes linear time, and expands no DTD. */
export function* elementsOf(xml: string): Generator<XmlElement, void> {
  const name = /<(?:[\w.-]+:)?([\w.-]+)/y;
  const attribute = /\s+([\w.:-]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
  for (let at = xml.indexOf("<"); at >= 0; ) {
    const skipped = SKIPPED.find(([start]) => xml.startsWith(start, at));
    const from = skipped ? xml.indexOf(skipped[1], at) : at + 1;
    if (from < 0) return;
    const next = xml.indexOf("<", from);
    name.lastIndex = at;
    const element = name.exec(xml);
    if (element) {
      const attributes = new Map<string, string>();
      let end = name.lastIndex;
      attribute.lastIndex = end;
      for (let found = attribute.exec(xml); found; found = attribute.exec(xml)) {
        attributes.set(found[1], unescapeXml(found[2] ?? found[3]));
        end = attribute.lastIndex;
      }
      const rest = xml.slice(end, next < 0 ? undefined : next);
      yield { name: element[1], attributes, text: unescapeXml(rest.slice(rest.indexOf(">") + 1).trim()) };
    }
    at = next;
  }
}

/** Whether XML 1.0 can hold a text. It has no way to write most control characters. */
export function fitsXml(text: string): boolean {
  return !/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text);
}

/** A text for an attribute or an element, in ASCII. Blanks at its ends and line breaks survive a parser too. */
export function escapeXml(text: string): string {
  return text.replace(/[^ -~]|["&'<>]|^ | $/gu, (letter) => `&#${letter.codePointAt(0)};`);
}
