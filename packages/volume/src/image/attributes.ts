import type { Attributes } from "ndvec/format";

export function scalarOf(attributes: Attributes, name: string): unknown {
  const value = attributes.get(name);
  return value && "dtype" in value && value.ndim === 0 ? value.get() : undefined;
}

export function textOf(attributes: Attributes, name: string): string | undefined {
  const value = scalarOf(attributes, name);
  return typeof value === "string" ? value : undefined;
}
