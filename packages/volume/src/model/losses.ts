// What an array loses on its way into image files.
import { vec } from "ndvec";
import {
  type ArrayItem,
  type Attributes,
  type Axis,
  lostFacts,
  notableAttributes,
  plainUnit,
  type WriterOptions,
} from "ndvec/format";
import { scalarOf, textOf } from "../image/attributes.ts";
import type { Meaning } from "../image/contract.ts";
import { loneAttributes, type Places } from "./stack-axes.ts";

/** The name of the file that is written, and what hears of the attributes that are too slight to be a loss. */
export interface LossTarget extends Pick<WriterOptions, "onWarning"> {
  name: string;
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
  kept: Meaning & { shape: readonly number[] },
  target: LossTarget,
): string[] {
  const axes = places.map((name): Axis | undefined => name && { name, ...kept.axes?.[name] });
  const facts = lostFacts(item, { axes, unit: kept.unit, affine: kept.affine, isBottomUp: kept.isBottomUp });
  const keptAttributes = loneAttributes(kept.axes, kept.shape)
    .set("name", vec(kept.name ?? ""))
    .set("description", vec(kept.description ?? ""));
  const isKept = (name: string): boolean => {
    const [had, has] = [attributes, keptAttributes].map((each) => plainUnit(String(scalarOf(each, name))));
    return keptAttributes.has(name) && had === has;
  };
  return lostAttributes(
    item,
    [...attributes.keys()].filter((name) => !isKept(name)),
    attributes,
    facts,
    target,
  );
}

/** The sentences for some of an item's attributes that are lost, and for the sentence of `lostFacts`. */
export function lostAttributes(
  item: ArrayItem,
  all: string[],
  attributes: Attributes,
  facts: string | undefined,
  target: LossTarget,
): string[] {
  const names = notableAttributes(item, all, target);
  const keywords = keywordsOf(textOf(attributes, "fits_header") ?? "");
  const others = names.filter(
    (name) => !name.startsWith("fits_") && !keywords.has(name.replace(/^HIERARCH /, "").toUpperCase()),
  );
  // A header is where the facts of the axes came from, so the two are one loss.
  const header = others.length < names.length && `its FITS header is not stored in ${target.name}`;
  return [
    [header, facts].filter(Boolean).join("; "),
    others.length > 0 ? `these attributes are not stored: ${others.join(", ")}` : "",
  ].filter(Boolean);
}
