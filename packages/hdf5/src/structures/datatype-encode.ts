// Section IV.A.2.d: the types that we write, in the forms that h5py gives them.
import { type DType, dtypeInfo } from "ndvec";
import { Builder, widthOf } from "./builder.ts";
import { CLASS, type Datatype, IEEE, type Member } from "./datatype.ts";
import { unsupported } from "./image.ts";
import { encodeText } from "./text.ts";

/** A variable-length element is a length, the address of a heap collection and an index in it. */
export const VARIABLE_SIZE = 16;
const UTF8_STRING = 0x101;
const UTF8_FIXED_STRING = 0x10;
const SIGNED = 0x08;
const IMPLIED_ONE = 0x20;

/** Returns the type that we store a dtype as. */
export function datatypeOf(dtype: DType): Datatype {
  if (dtype === "string") return { kind: "string", size: VARIABLE_SIZE };
  return { kind: "plain", size: dtypeInfo(dtype).bytes, dtype, littleEndian: true };
}

function addHeader(out: Builder, typeClass: number, version: number, bits: number, size: number): Builder {
  return out
    .uint((version << 4) | typeClass, 1)
    .uint(bits, 3)
    .uint(size, 4);
}

function addCompound(out: Builder, size: number, members: Member[]): Builder {
  addHeader(out, CLASS.compound, 3, members.length, size);
  for (const { name, offset, type, stored } of members) {
    out
      .add(stored?.name ?? encodeText(name))
      .zeros(1)
      .uint(offset, widthOf(size));
    if (stored) out.add(stored.type);
    else addDatatype(out, type);
  }
  return out;
}

function addPlain(out: Builder, dtype: DType): Builder {
  const { kind, bytes } = dtypeInfo(dtype);
  if (kind === "bool")
    return addPlain(addHeader(out, CLASS.enum, 3, 2, 1), "int8")
      .ascii("FALSE\0TRUE\0")
      .add([0, 1]);
  if (kind === "complex") {
    const type = datatypeOf(bytes === 8 ? "float32" : "float64");
    const parts = ["r", "i"].map((name, i) => ({ name, offset: i * type.size, type }));
    return addCompound(out, bytes, parts);
  }
  if (kind !== "float")
    return addHeader(out, CLASS.integer, 1, kind === "int" ? SIGNED : 0, bytes).list([0, 8 * bytes], 2);
  const { signAt, exponentAt, exponentBits, mantissaBits, bias } = IEEE[bytes];
  addHeader(out, CLASS.float, 1, (signAt << 8) | IMPLIED_ONE, bytes).list([0, 8 * bytes], 2);
  return out.add([exponentAt, exponentBits, 0, mantissaBits]).uint(bias, 4);
}

function addDatatype(out: Builder, type: Datatype): Builder {
  switch (type.kind) {
    case "plain":
      return addPlain(out, type.dtype);
    case "string":
      return addPlain(addHeader(out, CLASS.variable, 1, UTF8_STRING, type.size), "uint8");
    case "sequence":
      return addDatatype(addHeader(out, CLASS.variable, 3, 0, type.size), type.base);
    case "array":
      return addDatatype(
        addHeader(out, CLASS.array, 3, 0, type.size).uint(type.shape.length, 1).list(type.shape, 4),
        type.base,
      );
    case "compound":
      return addCompound(out, type.size, type.members);
    default:
      throw unsupported(`creating a ${type.kind} type`);
  }
}

/** Encodes the type of a string of `size` bytes, which ends at a NUL if it is shorter. */
export function encodeFixedString(size: number, isUtf8: boolean): Uint8Array {
  return addHeader(new Builder(), CLASS.string, 1, isUtf8 ? UTF8_FIXED_STRING : 0, size).bytes();
}

export function encodeDatatype(type: Datatype): Uint8Array {
  return addDatatype(new Builder(), type).bytes();
}
