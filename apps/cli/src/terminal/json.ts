import { isVec } from "ndvec";
import { jsonString } from "./escape.ts";

/** Formats a value as JSON on one line. A bigint keeps all its digits, and NaN and the infinities become strings. */
export function toJson(value: unknown): string {
  if (typeof value === "string") return jsonString(value);
  if (typeof value === "number")
    return Number.isFinite(value) ? (Object.is(value, -0) ? "-0.0" : String(value)) : `"${value}"`;
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (value === null || value === undefined) return "null";
  if (isVec(value)) return toJson(value.toArray());
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${jsonString(key)}:${toJson(item)}`).join(",")}}`;
}
