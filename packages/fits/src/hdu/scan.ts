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
const MAX_REPORTED_FLAWS = 20;

/** The padding that completes a block. It is blanks after a header or an ASCII table, and zeros after other data. */
export function padding(length: number, isText: boolean): Span {
  return memorySpan(new Uint8Array(length).fill(isText ? 32 : 0));
}

function warnOfFlaws(hdu: Hdu): void {
  const { header, index } = hdu;
  const flawed = header.entries().filter(({ flaw }) => flaw);
  for (const { card, flaw } of flawed.slice(0, MAX_REPORTED_FLAWS)) hdu.warn(`card ${quoted(card.key)}: ${flaw}`);
  if (flawed.length > MAX_REPORTED_FLAWS)
    hdu.warn(`${flawed.length - MAX_REPORTED_FLAWS} more cards break the standard`);
  if (header.get("SIMPLE") === false) hdu.warn("SIMPLE is F: the file does not claim to follow the standard");
  if (index > 0 && header.isPrimary) hdu.warn("it is the primary HDU of another file");
}

/**
 * Reads the header of the HDU at `start`. If an extension's header is damaged, its size is unknown, so the HDU gets a
 * `fault` and covers the rest of the file.
 */
async function scanHdu(source: ByteSource, start: number, index: number, host: HduHost): Promise<Hdu | undefined> {
  const hdu = new Hdu(host, index, new FitsHeader(), {});
  const { header, content, where } = hdu;
  const extent = (position: number, length: number): Extent => new Extent(host.name, [{ source, position, length }]);
  try {
    const found = await readHeaderText(source, start, host.limits, where);
    if (!found) return undefined;
    header.loadText(found.text);
    if (host.wantsWarnings) warnOfFlaws(hdu);
    const structure = parseStructure(header, host.limits, where);
    const { kind, dataBytes } = structure;

    const neededBytes = found.bytes + dataBytes;
    const paddedBytes = found.bytes + padded(dataBytes);
    const presentBytes = Math.min(paddedBytes, source.size - start);
    const isTruncated = dataBytes > 0 && presentBytes < neededBytes;
    const bytes = extent(start, isTruncated ? paddedBytes : presentBytes);
    if (isTruncated) hdu.warn(`the file is cut short: ${neededBytes - presentBytes} bytes of data are missing`);
    else if (presentBytes < paddedBytes) {
      hdu.warn("the last block is not padded to its end");
      bytes.add(padding(paddedBytes - presentBytes, kind === "ascii" || dataBytes === 0));
    }
    content.parts = [extent(start + found.bytes, dataBytes)];
    if (kind === "binary" && header.get("ZIMAGE") === true) content.container = splitCompressedHeader(header);
    else if (kind === "binary" && header.get("ZTABLE") === true) content.container = splitTableHeader(header);
    else hdu.structure = structure;
    hdu.stored = { start, headerBytes: found.bytes, bytes, content, revision: 0 };
    if (isTruncated) hdu.stored.missingBytes = neededBytes - presentBytes;
  } catch (error) {
    const isDamage = error instanceof NdError && (error.code === "malformed" || error.code === "truncated");
    if (index === 0 || !isDamage) throw withPlace(error, index === 0 && !header.has("SIMPLE") ? host.name : where);
    hdu.fault = withPlace(error, where) as NdError;
    host.warn(hdu.fault.message);
    hdu.stored = { start, headerBytes: 0, bytes: extent(start, source.size - start), content, revision: 0 };
  }
  return hdu;
}

/** The position in the file after a stored HDU and its padding, or 0 if there is no HDU. */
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
