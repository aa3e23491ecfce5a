// The blocks between a header and its data, each with its size and a code for its kind.
import { type ByteSource, checkLimit, readBytes, viewOf } from "ndvec/io";
import { joinBytes } from "../image/bytes.ts";
import { parseDescription, withRowOrder } from "../image/row-order.ts";
import { textOfBytes } from "../scan/binary-header.ts";
import type { HeaderContext } from "../scan/contract.ts";
import type { FieldValue, OwnFields } from "../scan/fields.ts";
import { EXTENDER_BYTES, type Header } from "./layout.ts";

const HEAD_BYTES = 8;
const ALIGNMENT = 16;
const MAX_EXTENSIONS = 1000;
/** NIFTI_ECODE_COMMENT. */
export const COMMENT_CODE = 6;

export interface Extension {
  code: number;
  content: Uint8Array;
}

/** The extensions that lie before the byte `end`. */
export async function readExtensions(
  source: ByteSource,
  header: Header,
  end: number,
  { limits, warn }: HeaderContext,
): Promise<Extension[]> {
  const start = header.bytes.length + EXTENDER_BYTES;
  if (end < start + HEAD_BYTES || (await readBytes(source, header.bytes.length, 1))[0] === 0) return [];
  checkLimit(limits, "headerBytes", end, "its extensions");
  const bytes = await readBytes(source, start, end - start);
  const extensions: Extension[] = [];
  for (let at = 0; at + HEAD_BYTES <= bytes.length; ) {
    const [size, code] = [at, at + 4].map((place) => viewOf(bytes).getInt32(place, header.littleEndian));
    if (size === 0) break;
    if (size < HEAD_BYTES || at + size > bytes.length || extensions.length === MAX_EXTENSIONS) {
      warn(`its extension ${extensions.length} is damaged; it and all after it are left out`);
      break;
    }
    extensions.push({ code, content: bytes.slice(at + HEAD_BYTES, at + size) });
    at += size;
  }
  return extensions;
}

/** The extender and the extensions, as they follow a header. */
export function extensionBytes(extensions: readonly Extension[]): Uint8Array {
  const blocks = extensions.map(({ code, content }) => {
    const block = new Uint8Array(Math.ceil((HEAD_BYTES + content.length) / ALIGNMENT) * ALIGNMENT);
    viewOf(block).setInt32(0, block.length, true);
    viewOf(block).setInt32(4, code, true);
    block.set(content, HEAD_BYTES);
    return block;
  });
  return joinBytes([Uint8Array.of(Math.sign(blocks.length), 0, 0, 0), ...blocks]);
}

/** `extension_codes`, and the content of each as `extension_0` and so on. */
export function extensionFields(extensions: readonly Extension[]): Record<string, FieldValue> {
  return {
    extension_codes: extensions.length > 0 ? extensions.map(({ code }) => code) : undefined,
    ...Object.fromEntries(extensions.map(({ content }, i) => [`extension_${i}`, content])),
  };
}

/** The inverse of {@link extensionFields}. */
export function extensionsIn(fields: OwnFields): Extension[] {
  return (fields.numbers("extension_codes") ?? []).flatMap((code, i) => {
    const content = fields.bytes(`extension_${i}`);
    return content ? [{ code, content }] : [];
  });
}

/** The comment that gives the order of the rows, in a file without an affine. */
export function rowOrderComments(order: string | undefined): Extension[] {
  return order ? [{ code: COMMENT_CODE, content: new TextEncoder().encode(withRowOrder("", order)) }] : [];
}

/** What an extension says of the rows, if it is such a comment. */
export function statedRowOrder({ code, content }: Extension): boolean | undefined {
  const { description, isBottomUp } = parseDescription(code === COMMENT_CODE ? textOfBytes(content) : "");
  return description ? undefined : isBottomUp;
}
