// Reads the fields that describe a picture rather than how it is stored. Each becomes an attribute or a caveat.
import { NdError, vec } from "ndvec";
import type { Attributes } from "ndvec/format";
import { describesStack } from "../descriptions/kinds.ts";
import { isUsual, SRGB } from "../image/colour-space.ts";
import { leftOutCaveats } from "../image/faults.ts";
import { schemeOf } from "./compressions.ts";
import type { Directory } from "./directory.ts";
import type { Page } from "./page.ts";
import { readPixelSize } from "./resolution.ts";
import { EXTRA_SAMPLE, PHOTOMETRIC, TAG, type TagName } from "./tags.ts";

/** These text fields become attributes of the same names. */
const TEXT_FIELDS = [
  "DocumentName",
  "Make",
  "Model",
  "PageName",
  "Software",
  "DateTime",
  "Artist",
  "HostComputer",
  "TargetPrinter",
  "Copyright",
] as const;

/** What tifffile writes as the Software of every file, unless its user has named a program. */
const UNNAMED_SOFTWARE = "tifffile.py";

/** No number field has more values than this, in a page of a few bands. Those of a longer one are not read. */
const MAX_NUMBERS = 64;

/** These number fields become attributes too, unless they have one of the values that hold when nothing is stated. */
const NUMBER_FIELDS: [name: TagName, usual: (page: Page) => (readonly number[])[]][] = [
  ["MinSampleValue", () => [[0]]],
  ["MaxSampleValue", ({ bits }) => [[2 ** bits - 1]]],
  ["SMinSampleValue", () => []],
  ["SMaxSampleValue", () => []],
  ["WhitePoint", () => [SRGB.whitePoint]],
  ["PrimaryChromaticities", () => [SRGB.primaries]],
  ["YCbCrCoefficients", () => [[0.299, 0.587, 0.114]]],
  [
    "ReferenceBlackWhite",
    ({ bits }) => [
      [0, 2 ** bits - 1],
      [0, 255, 128, 255, 128, 255],
    ],
  ],
];

/**
 * Fields that tell only how the samples are stored, and are not needed to read them: PageNumber, the free space, the
 * options and line counts of faxes, old JPEG's lengths and lossless settings, YCbCrPositioning, and Indexed.
 */
const STORAGE_TAGS = [288, 289, 293, 297, 326, 327, 328, 346, 514, 517, 518, 531];

const FIRST_PRIVATE_TAG = 2 ** 15;

/**
 * Well-known fields that are not read, with the words that a caveat uses for them. Other fields are named by their
 * numbers.
 */
const UNREAD_FIELDS: [what: string, tags: number[]][] = [
  ["its halftone settings", [263, 264, 265, 321]],
  ["its position on the page", [286, 287]],
  ["its gray response curve", [290, 291]],
  ["its transfer function", [301, 342]],
  ["the reduced copies in its sub-directories", [330]],
  ["its inks", [332, 333, 334, 336]],
  ["its clipping path", [343, 344, 345]],
  ["its XMP metadata", [700]],
  ["its MetaMorph settings", [33628, 33630, 33631]],
  ["its GeoTIFF coordinates", [33550, 33922, 34264, 34735, 34736, 34737]],
  ["its IPTC metadata", [33723]],
  ["its Photoshop settings", [34377, 37724]],
  ["its EXIF metadata", [34665, 34853]],
  ["its ICC colour profile", [34675]],
  ["its GDAL metadata", [42112]],
  ["its value for missing data", [TAG.GDAL_NODATA]],
  ["its Micro-Manager settings", [51123]],
];

/** The values of PhotometricInterpretation for which the samples are neither brightness nor red, green and blue. */
const COLOUR_MODELS: Record<number, string | undefined> = {
  [PHOTOMETRIC.whiteIsZero]: "0 is white",
  5: "its bands are inks, such as CMYK",
  [PHOTOMETRIC.yCbCr]: "its bands are YCbCr",
  8: "its bands are L*a*b*",
  9: "its bands are L*a*b*",
  10: "its bands are L*a*b*",
  32803: "its samples are a mosaic of colour filters",
};

function unreadFields(directory: Directory): string[] {
  const known = new Set<number>([...Object.values(TAG), ...STORAGE_TAGS]);
  return directory.tags().flatMap((tag) => {
    const what = UNREAD_FIELDS.find(([, tags]) => tags.includes(tag))?.[0];
    return what ?? (known.has(tag) ? [] : `its ${tag >= FIRST_PRIVATE_TAG ? "private " : ""}field ${tag}`);
  });
}

function undefinedIfDamaged(error: unknown): undefined {
  if (error instanceof NdError && error.code !== "io") return undefined;
  throw error;
}

/** Reads a text field. If it is damaged, the result is `undefined`, since the pixels can be read without it. */
export function textIfReadable(directory: Directory, name: TagName): Promise<string | undefined> {
  return directory.text(name).catch(undefinedIfDamaged);
}

/** Returns the attributes in a page's fields, and caveats that name the fields that are not read. */
export async function readMetadata(
  directory: Directory,
  page: Page,
): Promise<{ attributes: Attributes; caveats: string[] }> {
  const attributes: Attributes = new Map();
  const leftOut = unreadFields(directory);
  for (const name of TEXT_FIELDS) {
    const text = await textIfReadable(directory, name);
    if (text === undefined) leftOut.push(`its damaged ${name}`);
    else if (text && text !== UNNAMED_SOFTWARE) attributes.set(name, vec(text));
  }
  for (const [name, usual] of NUMBER_FIELDS.filter(([each]) => directory.count(each) > 0)) {
    const numbers = await directory.numbers(name, MAX_NUMBERS).catch(undefinedIfDamaged);
    if (numbers?.length !== directory.count(name)) leftOut.push(`its ${name}`);
    else if (!usual(page).some((values) => isUsual(numbers, values))) {
      attributes.set(name, numbers.length === 1 ? vec(numbers[0]) : vec(numbers));
    }
  }
  // The JPEG decoder gives YCbCr as red, green and blue.
  const isDecoded = page.photometric === PHOTOMETRIC.yCbCr && (page.bands === 1 || schemeOf(page).name === "jpeg");
  const model = COLOUR_MODELS[page.photometric];
  if (model && !isDecoded) leftOut.push(`the mark that ${model}`);
  // A palette is applied only to a page of one band.
  if (page.photometric === PHOTOMETRIC.palette && page.bands > 1) leftOut.push("its colour table");
  const extraSamples = await directory.counts("ExtraSamples", page.bands).catch((): number[] => []);
  if (extraSamples.includes(EXTRA_SAMPLE.premultipliedAlpha)) {
    leftOut.push("the mark that its colours are premultiplied by an alpha band");
  }
  return { attributes, caveats: leftOutCaveats(leftOut) };
}

/** The size of a page's pixels as a text. It is undefined if the page states none, or a damaged one. */
async function pixelSizeOf(directory: Directory): Promise<string | undefined> {
  const { x, y, unit = "" } = (await readPixelSize(directory, false).catch(undefinedIfDamaged)) ?? {};
  return x === undefined ? undefined : `${x} × ${y} ${unit}`.trim();
}

/** A sentence for each thing that later pages of an image say otherwise than its first one, which counts for all. */
export async function laterPageCaveats(
  first: Directory,
  later: Iterable<Directory> | AsyncIterable<Directory>,
): Promise<string[]> {
  const description = await textIfReadable(first, "ImageDescription");
  const size = await pixelSizeOf(first);
  const caveats = new Set<string>();
  for await (const page of later) {
    const text = await textIfReadable(page, "ImageDescription");
    if (text && text !== description && !describesStack(text)) {
      caveats.add("the descriptions of its later pages are left out");
    }
    if (((await pixelSizeOf(page)) ?? size) !== size) {
      caveats.add("some of its later pages have another resolution than the first, which is left out");
    }
  }
  return [...caveats];
}
