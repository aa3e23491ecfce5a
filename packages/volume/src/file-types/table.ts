// The table of file types. A new type is a row here, a word in `FileType`, and a folder that exports a `Codec`.
// For a header with raw data behind or beside it, the folder exports a `ScanCodec`, and the row is made by `scanType`.
// `@x/volume/format` loads this table before any file is seen, so it must import no code of this package.
import { DTYPES, type NumericDType } from "ndvec";
import type { Codec, FileType } from "../image/contract.ts";
import type { ScanCodec } from "../scan/contract.ts";

export interface FileTypeFacts {
  label: string;
  extensions: readonly string[];
  /** Further extensions that files of this type have, and that are never written. */
  otherExtensions?: readonly string[];
  /** Whether a file's first 1024 bytes, read as Latin-1, are of this type. Without it, `Codec.recognizes` decides. */
  starts?(head: string): boolean;
  load(): Promise<Codec>;
  /** Only the scan types, which are a header with raw data, have this method. */
  loadScan?(): Promise<ScanCodec>;
  /** The dtypes that can be written. If not all are, the widest comes last. */
  dtypes: readonly NumericDType[];
  /** The numbers of bands that can be written, as a list or as a maximum. */
  bands: readonly number[] | number;
  /** The largest width and height. */
  extent: number;
  /** The values that the compression option takes. */
  compressions: readonly string[];
  /** The axes that one file holds besides y, x and c. A file that holds z has a resolution too. */
  holds?: readonly ("t" | "z")[];
  /** The extensions of a header and of its data, if a name with one of them stands for both files. */
  pair?: readonly [header: string, data: string];
  /** The extension of the data in such a pair if it is compressed. */
  packedData?: string;
}

const NUMERIC = DTYPES.filter((dtype) => dtype !== "string");
const UP_TO_16 = ["uint8", "uint16"] as const;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures are binary.
/**
 * These match the first 76 bytes of an MRC file that lacks its signature, in each byte order: the extents, the mode and
 * the order of axes.
 */
const MRC_WITHOUT_SIGNATURE = [
  /^(?:[\s\S]{3}\0){3}[\0-\x06\f\x10e]\0{3}[\s\S]{48}(?:[\x01-\x03]\0{3}){3}/,
  /^(?:\0[\s\S]{3}){3}\0{3}[\0-\x06\f\x10e][\s\S]{48}(?:\0{3}[\x01-\x03]){3}/,
];

/**
 * Matches a header of 348 or 540 bytes with NIfTI's signature. Analyze has no signature, but its header is a short
 * file.
 */
function startsAsNifti(head: string): boolean {
  if (/^(\x1c\x02\0\0|\0\0\x02\x1c)n[+i]2\0/.test(head)) return true;
  return /^(\\\x01\0\0|\0\0\x01\\)/.test(head) && (/^n[+i]1\0/.test(head.slice(344)) || head.length < 1024);
}
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures are binary.

function scanType(
  loadScan: () => Promise<ScanCodec>,
  facts: Pick<FileTypeFacts, "label" | "extensions" | "starts"> & Partial<FileTypeFacts>,
): FileTypeFacts {
  return {
    loadScan,
    load: async () => (await import("../scan/slices.ts")).asCodec(await loadScan()),
    dtypes: NUMERIC.filter((dtype) => dtype !== "bool"),
    bands: Infinity,
    extent: Infinity,
    compressions: ["none", "deflate"],
    holds: ["t", "z"],
    ...facts,
  };
}

export const FILE_TYPES: Record<FileType, FileTypeFacts> = {
  tiff: {
    label: "TIFF",
    extensions: [".tif", ".tiff", ".btf"],
    otherExtensions: [".tf2", ".tf8", ".lsm", ".stk"],
    starts: (head) => /^(II[*+]\0|MM\0[*+])/.test(head),
    load: () => import("../tiff/index.ts"),
    dtypes: NUMERIC.filter((dtype) => dtype !== "bool"),
    bands: 65535,
    extent: 2 ** 32 - 1,
    compressions: ["none", "deflate", "lzw"],
    holds: ["t", "z"],
  },
  png: {
    label: "PNG",
    extensions: [".png"],
    starts: (head) => /^\x89PNG/.test(head),
    load: () => import("../png/index.ts"),
    dtypes: UP_TO_16,
    bands: [1, 2, 3, 4],
    extent: 2 ** 31 - 1,
    compressions: ["deflate"],
  },
  pnm: {
    label: "PNM",
    extensions: [".pgm", ".ppm", ".pnm"],
    otherExtensions: [".pbm", ".pam"],
    starts: (head) => /^P([1-6](\s*#|\s+\d)|7\r?\n)/.test(head),
    load: () => import("../pnm/index.ts"),
    dtypes: UP_TO_16,
    bands: [1, 3],
    extent: 2 ** 31 - 1,
    compressions: ["none"],
  },
  bmp: {
    label: "BMP",
    extensions: [".bmp"],
    starts: (head) => /^BM.{12}[^\0]\0\0\0/s.test(head),
    load: () => import("../bmp/index.ts"),
    dtypes: ["uint8"],
    bands: [1, 3],
    extent: 2 ** 31 - 1,
    compressions: ["none"],
  },
  gif: {
    label: "GIF",
    extensions: [".gif"],
    starts: (head) => /^GIF8[79]a/.test(head),
    load: () => import("../gif/index.ts"),
    dtypes: ["uint8"],
    bands: [1],
    extent: 65535,
    compressions: ["lzw"],
  },
  jpeg: {
    label: "JPEG",
    extensions: [".jpg", ".jpeg"],
    otherExtensions: [".jpe", ".jfif"],
    starts: (head) => /^\xff\xd8\xff/.test(head),
    load: () => import("../jpeg/index.ts"),
    dtypes: ["uint8"],
    bands: [1, 3],
    extent: 65500,
    compressions: [],
  },
  nifti: scanType(() => import("../nifti/index.ts"), {
    label: "NIfTI",
    extensions: [".nii", ".nii.gz", ".hdr", ".img"],
    starts: startsAsNifti,
    pair: [".hdr", ".img"],
  }),
  mrc: scanType(() => import("../mrc/index.ts"), {
    label: "MRC",
    extensions: [".mrc", ".mrcs", ".map", ".ccp4", ".rec", ".mrc.gz", ".map.gz", ".ccp4.gz"],
    otherExtensions: [".st", ".ali"],
    starts: (head) =>
      (/^MAP[ \0]/.test(head.slice(208)) && head.slice(0, 16).includes("\0")) ||
      MRC_WITHOUT_SIGNATURE.some((start) => start.test(head)),
    dtypes: ["int8", "uint16", "int16", "complex64", "float32"],
  }),
  nrrd: scanType(() => import("../nrrd/index.ts"), {
    label: "NRRD",
    extensions: [".nrrd", ".nhdr"],
    starts: (head) => head.startsWith("NRRD00"),
    pair: [".nhdr", ".raw"],
    packedData: ".raw.gz",
  }),
  metaimage: scanType(() => import("../metaimage/index.ts"), {
    label: "MetaImage",
    extensions: [".mha", ".mhd"],
    starts: (head) => /^[^\0]*?(?<![^\n])[ \t]*NDims[ \t]*[=:]/.test(head),
    pair: [".mhd", ".raw"],
    packedData: ".zraw",
  }),
  raw: {
    label: "raw data",
    extensions: [".info", ".raw"],
    load: () => import("../raw/index.ts"),
    dtypes: NUMERIC,
    bands: Infinity,
    extent: Infinity,
    compressions: ["none"],
    holds: ["z"],
    pair: [".info", ".raw"],
  },
};
