// Assembles an OME image, whose planes may lie in the file that was opened or in other files of its data set.
import { NdError } from "ndvec";
import { type ByteSource, checkLimit, forEachParallel, readBytes } from "ndvec/io";
import {
  type OmeDocument,
  type OmeImage,
  omeFacts,
  omeLayout,
  parseOme,
  runOf,
  type TiffData,
} from "../descriptions/ome.ts";
import {
  completePart,
  missingPagesError,
  planeCount,
  planeIndex,
  type Sizes,
  type Stack,
  type StackAxis,
} from "../descriptions/stack.ts";
import { decodeText, readHead } from "../image/bytes.ts";
import type { Companion, OpenContext } from "../image/contract.ts";
import { malformed } from "../image/faults.ts";
import { Directory, readHeader } from "./directory.ts";
import { PageFile } from "./page-file.ts";

/** The root element, which holds the file's UUID, is looked for within this many bytes of a description's start. */
const ROOT_BYTES = 2 ** 13;
/** The words by which error messages refer to another file of the data set. */
const MEMBER_ROLE = "a file of its OME data set";

/** A file of a data set. The one that was opened has no `companion`. */
export interface Member {
  pages: PageFile;
  companion?: Companion;
}

export interface OmeStack extends Stack {
  member(place: Sizes): Member;
  companions: Companion[];
  /** The time point that the opened file holds, if the other time points are in other files. */
  ownTime?: number;
}

/** The file that was opened, with the description of its data set. */
export interface OmeFile {
  pages: PageFile;
  bands: number;
  document: OmeDocument;
  /** Whether the planes of a TiffData element lie in the opened file. */
  isHere(block: TiffData): boolean;
  /** The file that the description was read from, if that is not the opened file. */
  metadata?: Companion;
}

function isMissing(error: unknown): boolean {
  return error instanceof NdError && error.code === "not-found";
}

async function readDescription(source: ByteSource, { limits }: OpenContext, maxBytes = Infinity): Promise<string> {
  if (!/^(II|MM)/.test(await readHead(source, 2))) {
    checkLimit(limits, "headerBytes", Math.min(maxBytes, source.size), source.name);
    return decodeText(await readBytes(source, 0, Math.min(maxBytes, source.size)));
  }
  const tiff = await readHeader(source, limits);
  return decodeText(await (await Directory.read(tiff, tiff.firstDirectory)).bytes("ImageDescription", maxBytes));
}

async function readUuid(source: ByteSource, context: OpenContext): Promise<string | undefined> {
  return parseOme(await readDescription(source, context, ROOT_BYTES)).uuid;
}

/** Reads a file's OME description, or the one in another file that it points to. */
export async function readOmeFile(
  xml: string,
  { name, pages, bands }: { name: string; pages: PageFile; bands: number },
  context: OpenContext,
): Promise<OmeFile> {
  const own = parseOme(xml);
  let document = own;
  let metadata: Companion | undefined;
  if (own.metadataFile && context.companion && context.joins !== "nothing") {
    try {
      const file = context.companion(own.metadataFile, "its OME description");
      document = parseOme(await file.use((source) => readDescription(source, context), { signal: context.signal }));
      metadata = file;
    } catch (error) {
      if (!isMissing(error)) throw error;
      context.warn(`it is read without its OME description, since ${own.metadataFile} is missing`);
    }
  }
  const blocks = document.images.flatMap((image) => image.blocks);
  const isOnlyName = new Set(blocks.map(({ fileName }) => fileName)).size === 1;
  const isKnown = own.uuid !== undefined && blocks.some(({ uuid }) => uuid === own.uuid);
  const isHere = ({ uuid, fileName }: TiffData): boolean =>
    uuid === undefined ? !metadata : isKnown ? uuid === own.uuid : isOnlyName || fileName === name;
  return { pages, bands, document, isHere, metadata };
}

/** Indexes the TIFFs in the same folder by their UUIDs, so that the files of a data set are found even if renamed. */
async function filesByUuid(context: OpenContext): Promise<Map<string | undefined, Companion>> {
  const found = new Map<string | undefined, Companion>();
  for (const name of context.neighbours?.().filter((each) => /\.(tiff?|tf[28]|btf)$/i.test(each)) ?? []) {
    try {
      const file = context.companion?.(name, MEMBER_ROLE);
      if (file) found.set(await file.use((source) => readUuid(source, context), { signal: context.signal }), file);
    } catch (error) {
      if (!(error instanceof NdError)) throw error;
    }
  }
  return found;
}

/** Opens the files that some TiffData elements refer to. A missing file is an error, unless `salvage` is set. */
async function openMembers(blocks: readonly TiffData[], context: OpenContext): Promise<Map<string, Member>> {
  const { signal } = context;
  const members = new Map<string, Member>();
  let byUuid: ReturnType<typeof filesByUuid> | undefined;
  const open = async (companion: Companion | undefined, uuid: string | undefined): Promise<Member | undefined> =>
    companion?.use(
      async (source) => {
        const own = await readUuid(source, context);
        return own && own !== uuid ? undefined : { pages: await PageFile.open(source, context), companion };
      },
      { signal, keep: true },
    );
  const find = async ({ uuid, fileName }: TiffData): Promise<Member> => {
    try {
      const named = await open(fileName ? context.companion?.(fileName, MEMBER_ROLE) : undefined, uuid);
      if (named) return named;
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
    byUuid ??= filesByUuid(context);
    const member = await open((await byUuid).get(uuid), uuid);
    if (member) return member;
    const advice = "series: false reads this file alone, and the salvage option what is whole";
    throw new NdError("not-found", `${MEMBER_ROLE} is missing: ${fileName ?? "one"} with the UUID ${uuid}; ${advice}`);
  };
  const blockOfEachFile = new Map(blocks.map((block) => [fileKey(block), block]));
  checkLimit(context.limits, "pages", blockOfEachFile.size, "its OME data set");
  const visit = async ([key, block]: [string, TiffData]): Promise<void> => {
    try {
      members.set(key, await find(block));
    } catch (error) {
      if (!context.salvage || !(error instanceof NdError) || !["not-found", "truncated"].includes(error.code))
        throw error;
    }
  };
  await forEachParallel(blockOfEachFile, visit, { lanes: 8, signal });
  return members;
}

function fileKey({ uuid, fileName }: TiffData): string {
  return uuid || (fileName ?? "");
}

/** Opens the other files of an image. Returns `undefined` if the opened file is to be read on its own. */
async function openOtherFiles(
  image: OmeImage,
  file: OmeFile,
  channels: number,
  context: OpenContext,
): Promise<Map<string, Member> | undefined> {
  const blocks = image.blocks.filter((block) => !file.isHere(block));
  const { joins, neighbours } = context;
  if (blocks.length === 0) return new Map();
  if (!neighbours || joins === "nothing" || (joins === "planes" && file.pages.count > 1)) return undefined;
  try {
    return await openMembers(blocks, context);
  } catch (error) {
    // The remaining files can still be read as a series by their names, unless that would turn channels into depth.
    if (joins === "planes" && channels === 1 && isMissing(error)) return undefined;
    throw error;
  }
}

/** Maps the number of each plane that is present to the file and page that hold it. */
function placePlanes(
  image: OmeImage,
  layout: ReturnType<typeof omeLayout>,
  memberOf: (block: TiffData) => Member | undefined,
  { salvage }: OpenContext,
): Map<number, { member: Member; page: number }> {
  const planes = new Map<number, { member: Member; page: number }>();
  const uses = new Map<Member, number>();
  for (const block of image.blocks) {
    const member = memberOf(block);
    if (!member) continue;
    const { count } = member.pages;
    const { firstPlane, firstPage, length } = runOf(block, layout, count);
    if (firstPage + length > count && !salvage) {
      const holder = member.companion?.name ?? "it";
      throw missingPagesError(`its OME description needs ${firstPage + length} pages, and ${holder} has ${count}`);
    }
    const present = Math.max(0, Math.min(length, count - firstPage));
    const used = (uses.get(member) ?? 0) + present;
    if (used > 2 * count) throw malformed("the OME description uses its pages over and over");
    uses.set(member, used);
    for (let i = 0; i < present; i++) planes.set(firstPlane + i, { member, page: firstPage + i });
  }
  return planes;
}

/** Returns, for each axis, the sorted indices that occur among the given planes. */
function indicesOf(planes: readonly number[], sizes: Sizes, order: readonly StackAxis[]): Record<StackAxis, number[]> {
  const indices = { z: [0], c: [0], t: [0] };
  let step = 1;
  for (const axis of order) {
    indices[axis] = [...new Set(planes.map((plane) => Math.floor(plane / step) % sizes[axis]))].sort((a, b) => a - b);
    step *= sizes[axis];
  }
  return indices;
}

/** Returns the stack of a whole OME image, or of the part in the opened file if that is read on its own. */
export async function omeStack(image: OmeImage, file: OmeFile, context: OpenContext): Promise<OmeStack> {
  const layout = omeLayout(image, file.bands);
  const { sizes, order } = layout;
  const total = planeCount(sizes);
  const own: Member = { pages: file.pages };
  const others = await openOtherFiles(image, file, sizes.c, context);
  const planes = placePlanes(
    image,
    layout,
    (block) => (file.isHere(block) ? own : others?.get(fileKey(block))),
    context,
  );
  const indices = indicesOf([...planes.keys()], sizes, order);
  const planeAt = ({ z, c, t }: Sizes): ReturnType<typeof planes.get> =>
    planes.get(planeIndex(sizes, order, others ? { z, c, t } : { z: indices.z[z], c: indices.c[c], t: indices.t[t] }));
  const wanted = others ? sizes : { z: indices.z.length, c: indices.c.length, t: indices.t.length };
  const isWhole = planes.size > 0 && planes.size === planeCount(wanted);
  const available = isWhole ? wanted : context.salvage && completePart(wanted, (place) => planeAt(place) !== undefined);
  if (!available) throw missingPagesError(`it has ${planes.size} of the ${total} planes of its OME description`);
  if (!isWhole) context.warn(`it is cut short; ${planeCount(available)} of its ${total} planes are read`);
  // A file of one plane is usually read as one slice of a series, and then a warning would be wrong.
  if (!others && (file.pages.count > 1 || context.forModel)) {
    context.warn(`it holds ${planes.size} of ${total} planes; the others are in other files`);
  }
  const ownPlanes = [...planes].flatMap(([plane, { member }]) => (member === own ? [plane] : []));
  const companions = [...(others?.values() ?? [])].flatMap(({ companion }) => companion ?? []);
  if (file.metadata && !companions.some(({ name }) => name === file.metadata?.name)) companions.push(file.metadata);
  const found = (place: Sizes): { member: Member; page: number } => planeAt(place) as { member: Member; page: number };
  return {
    ...available,
    ...omeFacts(image, file.document, indices.c.slice(0, available.c)),
    page: (place) => found(place).page,
    member: (place) => found(place).member,
    companions: others ? companions.sort((a, b) => (a.name < b.name ? -1 : 1)) : [],
    ownTime: others?.size ? indicesOf(ownPlanes, sizes, order).t.find((t) => t < available.t) : undefined,
  };
}

/** Counts the pages of the opened file that belong to no image of its description. */
export function countUnusedPages({ document, pages, bands, isHere }: OmeFile): number {
  const runs = document.images.flatMap((image) => {
    const blocks = image.blocks.filter(isHere);
    return blocks.map((block) => runOf(block, omeLayout(image, bands), pages.count));
  });
  let covered = 0;
  let end = 0;
  for (const { firstPage, length } of runs.sort((a, b) => a.firstPage - b.firstPage)) {
    const last = Math.min(pages.count, firstPage + length);
    covered += Math.max(0, last - Math.max(end, firstPage));
    end = Math.max(end, last);
  }
  return pages.count - covered;
}
