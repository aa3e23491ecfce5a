// The types of values as h5wasm hands them over: variable-length ones as pointers, and some with their bytes swapped.
import { uint32At } from "../structures/checksum.ts";
import {
  arrayType,
  CLASS,
  compoundType,
  type Datatype,
  enumType,
  floatType,
  IEEE,
  integerType,
  opaqueType,
  PADDINGS,
} from "../structures/datatype.ts";
import type { HeapReader } from "../structures/global-heap.ts";
import type { H5Module, TypeFacts } from "./module.ts";

export function typeFromFacts(facts: TypeFacts): Datatype {
  const { type, size, signed = false, littleEndian = true, compound_type, array_type, vlen_type, enum_type } = facts;
  if (compound_type) {
    const members = compound_type.members.map((it) => ({ name: it.name, offset: it.offset, type: typeFromFacts(it) }));
    return compoundType(size, members);
  }
  if (array_type) return arrayType(array_type.shape, typeFromFacts(array_type));
  if (vlen_type) return { kind: "sequence", size, base: typeFromFacts(vlen_type) };
  if (enum_type) return enumType(integerType(size, signed, littleEndian), new Map(Object.entries(enum_type.members)));
  if (type === CLASS.integer || type === CLASS.bitfield) return integerType(size, signed, littleEndian);
  if (type === CLASS.float && size in IEEE) return floatType(size, littleEndian, IEEE[size]);
  if (type === CLASS.opaque) return opaqueType(size);
  if (type !== CLASS.string) return { kind: "other", size, name: Object.keys(CLASS)[type] ?? `class ${type}` };
  return facts.vlen ? { kind: "string", size } : { kind: "fixed-string", size, padding: PADDINGS[facts.strpad ?? 1] };
}

/** For each part of a type that has a byte order, whether it is little-endian. */
function orders(facts: TypeFacts): boolean[] {
  const inner = facts.array_type ?? facts.vlen_type;
  if (inner) return orders(inner);
  if (facts.compound_type) return facts.compound_type.members.flatMap(orders);
  const isUnordered = facts.type === CLASS.string || facts.type === CLASS.opaque || facts.type === CLASS.reference;
  return isUnordered && !facts.littleEndian ? [] : [facts.littleEndian === true];
}

function asLittleEndian(type: Datatype): Datatype {
  if ("base" in type) return { ...type, base: asLittleEndian(type.base) };
  if ("littleEndian" in type) return { ...type, littleEndian: true };
  if (type.kind !== "compound") return type;
  return { ...type, members: type.members.map((member) => ({ ...member, type: asLittleEndian(member.type) })) };
}

export function isVariable(type: Datatype): boolean {
  if (type.kind === "compound") return type.members.some((member) => isVariable(member.type));
  return type.kind === "array" ? isVariable(type.base) : type.kind === "string" || type.kind === "sequence";
}

/** `stored` is the type in the file, if we could read it. It knows the bits of a number, which the facts leave out. */
export function memoryType(facts: TypeFacts, stored?: Datatype): Datatype {
  const type = stored && !isVariable(stored) && stored.size === facts.size ? stored : typeFromFacts(facts);
  // h5wasm swaps a type that is big-endian throughout, and leaves a mixed one as it is.
  return orders(facts).includes(true) ? type : asLittleEndian(type);
}

/** Follows the pointers in what h5wasm has read. The views that it gives last until the next call to h5wasm. */
export function memoryHeap(h5: H5Module): HeapReader {
  return (bytes, at, type) => {
    const first = uint32At(bytes, at);
    if (type.kind === "string") return h5.HEAPU8.subarray(first, first && h5.HEAPU8.indexOf(0, first));
    const start = uint32At(bytes, at + 4);
    return h5.HEAPU8.subarray(start, start + first * type.base.size);
  };
}
