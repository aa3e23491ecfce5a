import { getExtension } from "@x/paths";
import { DTYPES, type NumericDType } from "ndvec";
import type { ByteSource } from "ndvec/io";
import { readHead } from "./bytes.ts";
import type { Codec, FileType } from "./contract.ts";

export type ImageType = Exclude<FileType, "raw">;

export interface Format {
  label: string;
  extensions: readonly string[];
  /** Extensions that files of the format have too, and that are not written. */
  otherExtensions?: readonly string[];
  /** The dtypes that can be written. If not all are, the widest comes last. */
  dtypes: readonly NumericDType[];
  /** The counts of bands that can be written, unless any can. */
  bands?: readonly number[];
  /** The largest width and height. */
  extent: number;
  /** Whether one file holds a whole volume, with its resolution. */
  holdsVolume?: boolean;
}

const NUMERIC = DTYPES.filter((dtype) => dtype !== "string");
const UP_TO_16 = ["uint8", "uint16"] as const;

export const FORMATS: Record<FileType, Format> = {
  tiff: {
    label: "TIFF",
    extensions: [".tif", ".tiff", ".btf"],
    otherExtensions: [".tf2", ".tf8", ".lsm", ".stk"],
    dtypes: NUMERIC.filter((dtype) => dtype !== "bool"),
    extent: 2 ** 32 - 1,
    holdsVolume: true,
  },
  png: { label: "PNG", extensions: [".png"], dtypes: UP_TO_16, bands: [1, 2, 3, 4], extent: 2 ** 31 - 1 },
  pnm: {
    label: "PNM",
    extensions: [".pgm", ".ppm", ".pnm"],
    otherExtensions: [".pbm", ".pam"],
    dtypes: UP_TO_16,
    bands: [1, 3],
    extent: 2 ** 31 - 1,
  },
  bmp: { label: "BMP", extensions: [".bmp"], dtypes: ["uint8"], bands: [1, 3], extent: 2 ** 31 - 1 },
  gif: { label: "GIF", extensions: [".gif"], dtypes: ["uint8"], bands: [1], extent: 65535 },
  jpeg: {
    label: "JPEG",
    extensions: [".jpg", ".jpeg"],
    otherExtensions: [".jpe", ".jfif"],
    dtypes: ["uint8"],
    bands: [1, 3],
    extent: 65500,
  },
  raw: { label: "raw data", extensions: [".info", ".raw"], dtypes: NUMERIC, extent: Infinity, holdsVolume: true },
};

/** The file extensions that an export understands, in lower case and with their dots. */
export const WRITABLE_EXTENSIONS: readonly string[] = Object.freeze(
  Object.values(FORMATS).flatMap((format) => format.extensions),
);

/** Each format's first bytes, read as Latin-1, and its code, which loads on first use. */
const CODECS: Record<ImageType, { starts(head: string): boolean; load(): Promise<Codec> }> = {
  tiff: { starts: (head) => /^(II[*+]\0|MM\0[*+])/.test(head), load: () => import("../tiff/index.ts") },
  png: { starts: (head) => head.startsWith("\x89PNG"), load: () => import("../png/index.ts") },
  pnm: { starts: (head) => /^P([1-6](\s*#|\s+\d)|7\r?\n)/.test(head), load: () => import("../pnm/index.ts") },
  bmp: { starts: (head) => /^BM.{12}[^\0]\0\0\0/s.test(head), load: () => import("../bmp/index.ts") },
  gif: { starts: (head) => /^GIF8[79]a/.test(head), load: () => import("../gif/index.ts") },
  jpeg: { starts: (head) => head.startsWith("\xff\xd8\xff"), load: () => import("../jpeg/index.ts") },
};

const HEAD_BYTES = 32;
const loaded = new Map<ImageType, Codec>();

export async function codecOf(type: ImageType): Promise<Codec> {
  const codec = loaded.get(type) ?? (await CODECS[type].load());
  loaded.set(type, codec);
  return codec;
}

/** The format that a file's first bytes show. */
export async function sniff(source: ByteSource): Promise<ImageType | undefined> {
  const head = await readHead(source, HEAD_BYTES);
  return (Object.keys(CODECS) as ImageType[]).find((type) => CODECS[type].starts(head));
}

/** The format that a file's name suggests. */
export function typeOfName(name: string): FileType | undefined {
  const extension = getExtension(name).toLowerCase();
  return (Object.keys(FORMATS) as FileType[]).find((type) => FORMATS[type].extensions.includes(extension));
}

/** The same, for the extensions that are only read as well. */
export function typeOfReadableName(name: string): FileType | undefined {
  const extension = getExtension(name).toLowerCase();
  const types = Object.keys(FORMATS) as FileType[];
  return typeOfName(name) ?? types.find((type) => FORMATS[type].otherExtensions?.includes(extension));
}
