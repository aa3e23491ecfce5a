import { buffer } from "node:stream/consumers";
import { NdError } from "ndvec";
import { openSource, readBytes } from "ndvec/io";

async function bytesOf(path: string): Promise<Uint8Array> {
  if (path === "-") return buffer(process.stdin);
  const source = await openSource(path);
  try {
    return await readBytes(source, 0, source.size);
  } finally {
    await source.close();
  }
}

/** UTF-16 shows by its mark, or by the zeros of ASCII characters, which no path holds. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return "utf-16be";
  return bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : "utf-8";
}

/** The paths and URLs of a list, one a line. Blank lines, `#` comments, and blanks or quotes around a path are ignored. */
export async function readList(path: string): Promise<string[]> {
  const bytes = await bytesOf(path);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new NdError("malformed", `${path}: the list is neither UTF-8 nor UTF-16; save it as UTF-8`, { cause });
  }
  return text
    .split(/[\r\n]+/)
    .map((line) => line.replaceAll("\x1a", "").trim())
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.replace(/^(["'])(.*)\1$/, "$2"));
}
