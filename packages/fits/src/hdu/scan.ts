import { NdError } from "ndvec";
import { type ByteSource, checkLimit, withPlace } from "ndvec/io";
import { Extent, memorySpan, type Span } from "../data/extent.ts";
import { parseStructure } from "../data/structure.ts";
import { padded } from "../header/card.ts";
import { FitsHeader } from "../header/header.ts";
import { splitTableHeader } from "../table/compressed-header.ts";
import { quoted } from "../text.ts";
import { splitCompressedHeader } from "../tiles/header.ts";
import { Hdu, type HduHost } from "./hdu.ts";
import { readHeaderText } from "./read-header.ts";

/** At most this many flawed cards of a header get a warning each. */
const MOST_REPORTED_FLAWS = 20;

/** The bytes that complete a block: blanks after an ASCII table, else zeros. */
export function padding(length: number, isText: boolean): Span {
  return memorySpan(new Uint8Array(length).fill(isText ? 32 : 0));
}

function warnOfCards(hdu: Hdu): void {
  const { header, index } = hdu;
  const flawed = header.entries().filter(({ flaw }) => flaw);
  for (const { card, flaw } of flawed.slice(0, MOST_REPORTED_FLAWS)) hdu.warn(`card ${quoted(card.key)}: ${flaw}`);
  if (flawed.length > MOST_REPORTED_FLAWS)
    hdu.warn(`${flawed.length - MOST_REPORTED_FLAWS} more cards break the standard`);
  if (header.get("SIMPLE") === false) hdu.warn("SIMPLE is F: the file does not claim to follow the standard");
  if (index > 0 && header.isPrimary) hdu.warn("it is the primary HDU of another file");
}

/** Reads the HDU at a position. One that cannot be understood has a `fault`, and stands for the rest of the file. */
async function scanHdu(source: ByteSource, start: number, index: number, host: HduHost): Promise<Hdu | undefined> {
  const hdu = new Hdu(host, index, new FitsHeader(), {});
  const { header, content, where } = hdu;
  const extent = (position: number, length: number): Extent => new Extent(host.name, [{ source, position, length }]);
  try {
    const found = await readHeaderText(source, start, host.limits, where);
    if (!found) return undefined;
    header.loadText(found.text);
    if (host.wantsWarnings) warnOfCards(hdu);
    const structure = parseStructure(header, host.limits, where);
    const { kind, dataBytes } = structure;

    const needed = found.bytes + dataBytes;
    const whole = found.bytes + padded(dataBytes);
    const present = Math.min(whole, source.size - start);
    const isCut = dataBytes > 0 && present < needed;
    const bytes = extent(start, isCut ? whole : present);
    if (isCut) hdu.warn(`the file is cut short: ${needed - present} bytes of data are missing`);
    else if (present < whole) {
      hdu.warn("the last block is not padded to its end");
      bytes.add(padding(whole - present, kind === "ascii" || dataBytes === 0));
    }
    content.parts = [extent(start + found.bytes, dataBytes)];
    if (kind === "binary" && header.get("ZIMAGE") === true) content.container = splitCompressedHeader(header);
    else if (kind === "binary" && header.get("ZTABLE") === true) content.container = splitTableHeader(header);
    else hdu.structure = structure;
    hdu.stored = { start, headerBytes: found.bytes, bytes, content, revision: 0 };
    if (isCut) hdu.stored.missingBytes = needed - present;
  } catch (error) {
    const isDamage = error instanceof NdError && (error.code === "malformed" || error.code === "truncated");
    if (index === 0 || !isDamage) throw withPlace(error, index === 0 && !header.has("SIMPLE") ? host.name : where);
    hdu.fault = withPlace(error, where) as NdError;
    host.warn(hdu.fault.message);
    hdu.stored = { start, headerBytes: 0, bytes: extent(start, source.size - start), content, revision: 0 };
  }
  return hdu;
}

/** Where a stored HDU ends, with its padding. */
export function endOf(hdu: Hdu | undefined): number {
  return hdu?.stored ? hdu.stored.start + hdu.stored.bytes.size : 0;
}

/** Reads the headers of a file, up to the first HDU that `until` accepts. */
export async function scanHdus(
  source: ByteSource,
  host: HduHost,
  signal?: AbortSignal,
  until?: (hdu: Hdu) => boolean,
): Promise<Hdu[]> {
  const hdus: Hdu[] = [];
  for (let start = 0; start === 0 || start < source.size; start = endOf(hdus.at(-1))) {
    signal?.throwIfAborted();
    const hdu = await scanHdu(source, start, hdus.length, host);
    if (!hdu) {
      host.warn(`${host.name}: ${source.size - start} bytes after the last HDU are not read`);
      break;
    }
    checkLimit(host.limits, "hdus", hdus.push(hdu), host.name);
    if (until?.(hdu)) break;
  }
  return hdus;
}
