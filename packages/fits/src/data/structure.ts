import { dtypeInfo, NdError, shapeSize } from "ndvec";
import { checkLimit, type Limits } from "ndvec/io";
import type { FitsHeader } from "../header/header.ts";
import { countOf, textOf } from "../header/keywords.ts";
import { dtypeOfBitpix, type StoredDType } from "../values/bitpix.ts";

/** The kind of a table: a BINTABLE extension, a TABLE extension, or the random groups of a primary HDU. */
export type TableFormat = "binary" | "ascii" | "groups";

/** The kind and size of an HDU's data, as its mandatory keywords give them. */
export interface Structure {
  kind: "image" | "unknown" | TableFormat;
  stored: StoredDType;
  /** NAXISn, in C order. */
  shape: number[];
  pcount: number;
  gcount: number;
  dataBytes: number;
}

const EXTENSIONS = new Map<string, Structure["kind"]>([
  ["IMAGE", "image"],
  ["IUEIMAGE", "image"],
  ["BINTABLE", "binary"],
  ["A3DTABLE", "binary"],
  ["3DTABLE", "binary"],
  ["TABLE", "ascii"],
]);

/** The kind of HDU that a header describes. */
export function kindOf(header: FitsHeader): Structure["kind"] {
  if (!header.isPrimary && header.has("XTENSION")) {
    return EXTENSIONS.get(textOf(header, "XTENSION").trim().toUpperCase()) ?? "unknown";
  }
  return header.get("GROUPS") === true && header.get("NAXIS1") === 0 ? "groups" : "image";
}

/** Reads and checks the mandatory keywords, and computes the size of the data from them (section 4.4.1). */
export function parseStructure(header: FitsHeader, limits: Readonly<Limits>, where: string): Structure {
  const kind = kindOf(header);
  const stored = dtypeOfBitpix(header.get("BITPIX"), "BITPIX");
  const rank = countOf(header, "NAXIS");
  if (rank > 999) throw new NdError("malformed", `NAXIS is ${rank}, and cannot be over 999`);
  checkLimit(limits, "rank", rank, where);
  const shape: number[] = [];
  for (let axis = rank; axis > 0; axis--) shape.push(countOf(header, `NAXIS${axis}`));
  // PCOUNT and GCOUNT mean nothing in a plain primary header, where some programs leave them.
  const usesCounts = kind !== "image" || !header.isPrimary;
  const pcount = usesCounts ? countOf(header, "PCOUNT", 0) : 0;
  const gcount = usesCounts ? countOf(header, "GCOUNT", 1) : 1;
  const axes = kind === "groups" ? shape.slice(0, -1) : shape;
  const groups = kind === "groups" || kind === "unknown" ? gcount : Math.max(1, gcount);
  const dataBytes = rank === 0 ? 0 : dtypeInfo(stored).bytes * groups * (pcount + (axes.length && shapeSize(axes)));
  if (!Number.isSafeInteger(dataBytes)) throw new NdError("malformed", "the axes make more data than a file can hold");
  return { kind, stored, shape, pcount, gcount, dataBytes };
}
