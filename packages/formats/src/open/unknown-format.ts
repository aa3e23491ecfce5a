// The error for a file that no format knows.
import { NdError } from "ndvec";
import type { Format } from "ndvec/format";

/** What the first bytes of some other files look like, one character for each byte, and what to tell the user. */
const STRANGERS: [start: RegExp, what: string][] = [
  [
    /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype html|html|head|body|title)/i,
    "an HTML page, as a server sends in place of a file after a wrong address or without a login",
  ],
  [/^(\xef\xbb\xbf)?\s*<\?xml/, "an XML document"],
  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures are binary.
  [/^\x0e\x03\x13\x01/, "an HDF4 file, which h4toh5 turns into HDF5"],
  [/^CDF[\x01\x02\x05]/, "a netCDF-3 file, which nccopy -k nc4 turns into netCDF-4"],
  [/^PK(\x03\x04|\x05\x06)/, "a zip archive, of several files or of one that is no array file; unpack it first"],
  [/^[\s\S]{257}ustar/, "a tar archive; unpack it first"],
  [/^(\xfd7zXZ\x00|7z\xbc\xaf\x27\x1c|\x28\xb5\x2f\xfd|Rar!\x1a)/, "a packed file; unpack it first"],
  [/^[\s\S]{128}DICM/, "a DICOM file, which dcm2niix turns into NIfTI"],
  [/^\x00\x00\x00\x0cjP {2}/, "a JPEG 2000 image"],
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures are binary.
  [/^MATLAB 5\.0 MAT-file/, "a MATLAB file of version 7 or older; saved with -v7.3 it is HDF5"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; git lfs pull fetches the file itself"],
  [/^XTENSION *=/, "a FITS extension without the primary HDU that must come before it"],
  [/^#ASDF /, "an ASDF file"],
  [/^%PDF-/, "a PDF document"],
  [/^ZISRAWFILE/, "a Zeiss CZI file"],
];

export function unknownFormat(name: string, head: Uint8Array, formats: readonly Format[]): NdError {
  if (head.length === 0) return new NdError("truncated", `${name}: the file is empty`);
  const text = String.fromCharCode(...head);
  const what = STRANGERS.find(([start]) => start.test(text))?.[1];
  const known = `the formats are ${formats.map((format) => format.name).join(", ")}`;
  return new NdError("unsupported", `${name}: it is of no known format; ${what ? `it seems to be ${what}` : known}`);
}
