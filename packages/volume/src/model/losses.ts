// What an array loses on its way into image files.
import type { ArrayItem, Attributes, Axis } from "ndvec/format";
import { lostFacts } from "ndvec/format";
import type { Meaning } from "../image/contract.ts";
import type { Places } from "./stack-axes.ts";

export function textOf(attributes: Attributes, name: string): string | undefined {
  const value = attributes.get(name);
  return value && "dtype" in value && value.is("string") && value.ndim === 0 ? value.get() : undefined;
}

/** The keywords of a header's text, in upper case. */
function keywordsOf(header: string): Set<string> {
  const keyword = (line: string): string => /^HIERARCH ([^=]*)=/.exec(line)?.[1] ?? line.slice(0, 8);
  return new Set(header.split("\n").map((line) => keyword(line).trim().replace(/ +/g, " ").toUpperCase()));
}

/** The sentences for the facts and attributes of an item that are not in `kept`. */
export function lossesOf(
  item: ArrayItem,
  places: Places,
  attributes: Attributes,
  kept: Meaning,
  target: string,
): string[] {
  const axes = places.map((name, axis): Axis | undefined =>
    name && (item.shape[axis] > 1 || name === "y" || name === "x") ? { name, ...kept.axes?.[name] } : undefined,
  );
  const facts = lostFacts(item, { axes, unit: kept.unit, affine: kept.affine });
  const isKept = (name: string): boolean =>
    (name === "name" || name === "description") && textOf(attributes, name) === (kept[name] ?? "");
  const names = [...attributes.keys()].filter((name) => !isKept(name));
  const keywords = keywordsOf(textOf(attributes, "fits_header") ?? "");
  const others = names.filter(
    (name) => !name.startsWith("fits_") && !keywords.has(name.replace(/^HIERARCH /, "").toUpperCase()),
  );
  // A header is where the facts of the axes came from, so the two are one loss.
  const header = others.length < names.length && `its FITS header is not stored in ${target}`;
  return [
    [header, facts].filter(Boolean).join("; "),
    others.length > 0 ? `these attributes are not stored: ${others.join(", ")}` : "",
  ].filter(Boolean);
}
