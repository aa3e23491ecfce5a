import { dtypeInfo, NdError, type NumericDType } from "ndvec";
import type { Hdu, Layout } from "../hdu/hdu.ts";
import type { Entry } from "../header/card.ts";
import type { FitsHeader } from "../header/header.ts";
import { quoted } from "../text.ts";

/** A value of BSCALE, BZERO, BLANK or their like. Only the TNULL of an ASCII table is text. */
export type ScalingValue = number | bigint | string | undefined;

function refuse(cause: string): never {
  throw new NdError("invalid-argument", cause);
}

/**
 * The stored type of the values that a keyword scales or marks, or undefined if the HDU has no such values. For the
 * TNULL of an ASCII table it is `text`.
 */
function storedTypeFor(key: string, layout: Layout): NumericDType | "text" | undefined {
  const isImageKey = /^B(SCALE|ZERO|LANK)$/.test(key);
  if (layout.type === "image") return isImageKey ? layout.scaling.stored : undefined;
  if (layout.type !== "table") return undefined;
  const { format, fields } = layout;
  if (format === "groups" && isImageKey) return fields.at(-1)?.scaling.stored;
  const [, stem, n] =
    (format === "groups" ? /^P(SCAL|ZERO)([1-9]\d*)$/ : /^T(SCAL|ZERO|NULL)([1-9]\d*)$/).exec(key) ?? [];
  const field = (format === "groups" ? fields.slice(0, -1) : fields)[Number(n) - 1];
  if (field && format === "ascii" && stem === "NULL") return "text";
  return field?.kind === "number" || field?.kind === "digits" ? field.scaling.stored : undefined;
}

function checkValue(key: string, value: ScalingValue, layout: Layout): void {
  const stored = storedTypeFor(key, layout) ?? refuse(`${key} does not apply to this HDU`);
  if (stored === "text") {
    if (typeof value !== "string") refuse(`${key} of an ASCII table is text, not ${quoted(value)}`);
  } else if (/^(BLANK|TNULL)/.test(key)) {
    const { min, max, kind } = dtypeInfo(stored);
    if (!kind.endsWith("int")) refuse(`${key} applies only to integers, and these values are ${stored}`);
    const isInteger = typeof value === "bigint" || Number.isInteger(value);
    if (!isInteger || (value as number) < min || (value as number) > max) {
      refuse(`${key} is a stored value, from ${min} to ${max}, not ${quoted(value)}`);
    }
  } else if (!(typeof value === "bigint" || Number.isFinite(value)) || (key.includes("SCAL") && Number(value) === 0)) {
    refuse(`${key} cannot be ${quoted(value)}`);
  }
}

function assign(header: FitsHeader, key: string, value: ScalingValue): void {
  if (value === undefined) header.delete(key);
  else header.set(key, value);
}

/** Returns the cards of an HDU with one scaling keyword or null value changed. The stored values stay as they are. */
export function withScaling(hdu: Hdu, key: string, value: ScalingValue): Entry[] {
  if (!/^(B(SCALE|ZERO|LANK)|(T(SCAL|ZERO|NULL)|P(SCAL|ZERO))\d+)$/.test(key)) {
    refuse(`${quoted(key)} is not BSCALE, BZERO, BLANK, TSCALn, TZEROn, TNULLn, PSCALn or PZEROn`);
  }
  const layout = hdu.layout();
  if (value !== undefined) checkValue(key, value, layout);
  const header = hdu.header.copy();
  assign(header, key, value);
  const { container } = hdu.content;
  if (container && layout.type === "image" && !layout.scaling.stored.startsWith("float")) {
    // The bytes of PLIO tiles depend on BZERO, and a ZBLANK column overrules BLANK.
    if (key === "BLANK" ? layout.tiles?.hasBlankColumn : key === "BZERO" && layout.tiles?.codec === "PLIO_1") {
      throw new NdError("unsupported", `${key} cannot be changed without writing the tiles again`);
    }
    if (key === "BLANK" && container.has("ZBLANK"))
      for (const cards of [container, header]) assign(cards, "ZBLANK", value);
  }
  return header.entries();
}
