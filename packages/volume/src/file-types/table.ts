// The table of file types. A new type is a row here, a word in `FileType`, and a folder that exports a `Codec`.
// `@x/volume/format` loads this table before any file is seen, so it must import no code of this package.
import { DTYPES, type NumericDType } from "ndvec";
import type { Codec, FileType } from "../image/contract.ts";

export interface FileTypeFacts {
  label: string;
  extensions: readonly string[];
  /** Extensions that files of the type have too, and that are not written. */
  otherExtensions?: readonly string[];
  /** Whether a file's first 1024 bytes, read as Latin-1, are of this type. Without it, `Codec.recognizes` decides. */
  starts?(head: string): boolean;
  load(): Promise<Codec>;
  /** The dtypes that can be written. If not all are, the widest comes last. */
  dtypes: readonly NumericDType[];
  /** The counts of bands that can be written, or the most of them. */
  bands: readonly number[] | number;
  /** The largest width and height. */
  extent: number;
  /** The values that the compression option takes. */
  compressions: readonly string[];
  /** The axes that one file holds besides y, x and c. A file that holds z has a resolution too. */
  holds?: readonly ("t" | "z")[];
  /** The extensions of a header and of its data, if a name with one of them stands for both files. */
  pair?: readonly [header: string, data: string];
}

const NUMERIC = DTYPES.filter((dtype) => dtype !== "string");
const UP_TO_16 = ["uint8", "uint16"] as const;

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
