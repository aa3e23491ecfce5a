// Finds the type of a file, from its content or from its name.
import type { ByteSource } from "ndvec/io";
import { readHead } from "../image/bytes.ts";
import type { Codec, FileType } from "../image/contract.ts";
import type { ScanCodec } from "../scan/contract.ts";
import { FILE_TYPES } from "./table.ts";

const TYPES = Object.keys(FILE_TYPES) as FileType[];
const HEAD_BYTES = 1024;
const loaded = new Map<FileType, Codec>();

/** The file extensions that an export understands, in lower case and with their dots. */
export const WRITABLE_EXTENSIONS: readonly string[] = Object.freeze(
  TYPES.flatMap((type) => FILE_TYPES[type].extensions),
);

export async function codecOf(type: FileType): Promise<Codec> {
  const codec = loaded.get(type) ?? (await FILE_TYPES[type].load());
  loaded.set(type, codec);
  return codec;
}

/** Loads the codec of a scan type, which is one that has `loadScan`. */
export function scanCodecOf(type: FileType): Promise<ScanCodec> {
  return (FILE_TYPES[type].loadScan as () => Promise<ScanCodec>)();
}

/** Returns the type that a file's content shows. */
export async function sniff(source: ByteSource): Promise<FileType | undefined> {
  const head = await readHead(source, HEAD_BYTES);
  const signed = TYPES.find((type) => FILE_TYPES[type].starts?.(head));
  if (signed) return signed;
  for (const type of TYPES) {
    if (!FILE_TYPES[type].starts && (await (await codecOf(type)).recognizes?.(source))) return type;
  }
  return undefined;
}

/** Whether a name has one of these extensions, in any letter case. */
export function endsIn(name: string, extensions: readonly string[] = []): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(extension));
}

/** Returns the writable type that a file's name suggests. */
export function typeOfName(name: string): FileType | undefined {
  return TYPES.find((type) => endsIn(name, FILE_TYPES[type].extensions));
}

/** Like {@link typeOfName}, but it also knows the extensions that are only read. */
export function typeOfReadableName(name: string): FileType | undefined {
  return typeOfName(name) ?? TYPES.find((type) => endsIn(name, FILE_TYPES[type].otherExtensions));
}
