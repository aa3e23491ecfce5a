import { type Content, partsOf } from "../data/content.ts";
import { Extent, memorySpan } from "../data/extent.ts";
import { addWords, encodeChecksum, sumOf, ZERO_CHECKSUM } from "../hdu/checksum.ts";
import type { Hdu } from "../hdu/hdu.ts";

import { padding } from "../hdu/scan.ts";
import { BLANK, CARD_BYTES, type Entry, padded } from "../header/card.ts";
import { formatCards } from "../header/format-card.ts";
import { FitsHeader } from "../header/header.ts";
import { textOf } from "../header/keywords.ts";
import { joinTableHeader } from "../table/compressed-header.ts";
import { latin1Bytes } from "../text.ts";
import { joinCompressedHeader } from "../tiles/header.ts";

/** An HDU as it was when a flush was called. Without `entries`, it is as stored. */
export interface Snapshot {
  hdu: Hdu;
  content: Content;
  revision: number;
  entries?: Entry[];
}

/** An HDU as it is to be stored. */
export interface EncodedHdu extends Snapshot {
  /** The header, if it is new. */
  head?: Uint8Array;
  headerBytes: number;
  /** Header, data and padding, wherever they are now. */
  bytes: Extent;
  /** Whether the data is the one that the file has for this HDU. */
  keepsData: boolean;
}

function storedEntries({ container }: Content, entries: Entry[]): Entry[] {
  if (!container) return entries;
  return (container.has("ZIMAGE") ? joinCompressedHeader : joinTableHeader)(container, entries);
}

function lengthOf(entries: Entry[]): number {
  return entries.reduce((sum, { image }) => sum + image.length, CARD_BYTES);
}

/** The bytes that the header of an HDU would take now. */
export function headerBytesOf(hdu: Hdu): number {
  return padded(lengthOf(storedEntries(hdu.content, hdu.header.entries())));
}

/** Blank records come before END where it would otherwise fall short of the last block. */
function headerOf(entries: Entry[], size: number): Uint8Array {
  const text = entries
    .map(({ image }) => image)
    .join("")
    .slice(0, size - CARD_BYTES);
  const body = padded(text.length + CARD_BYTES) < size ? text.padEnd(size - padded(1)) : text;
  return latin1Bytes(`${body}END`.padEnd(size));
}

/**
 * A checksum card in fixed format, which the encoding relies on. The old comment is dropped, since it dates the old
 * sum.
 */
function sumCard(key: string, value: string): Entry {
  return formatCards(key, value, key === "DATASUM" ? "data unit checksum" : "HDU checksum")[0];
}

async function withSums(
  { hdu, revision }: Snapshot,
  entries: Entry[],
  size: number,
  body: Extent,
  keepsData: boolean,
): Promise<Entry[]> {
  const [checksum, datasum] = ["CHECKSUM", "DATASUM"].map((key) => entries.findIndex(({ card }) => card.key === key));
  if (checksum < 0 && datasum < 0) return entries;
  const sum = await sumOf(body);
  // A second card of a sum would be stale.
  const isStale = ({ card: { key } }: Entry, at: number): boolean =>
    (key === "CHECKSUM" && at > checksum) || (key === "DATASUM" && at > datasum);
  const result = entries.map((entry, at) => (isStale(entry, at) ? BLANK : entry));
  if (datasum >= 0) {
    const old = Number(textOf(new FitsHeader().load([entries[datasum]]), "DATASUM"));
    if (keepsData && old > 0 && old !== sum) hdu.warn("the data did not agree with DATASUM, which has been replaced");
    result[datasum] = sumCard("DATASUM", String(sum));
  }
  if (checksum >= 0) {
    result[checksum] = sumCard("CHECKSUM", ZERO_CHECKSUM);
    result[checksum] = sumCard("CHECKSUM", encodeChecksum(addWords(headerOf(result, size), sum)));
  }
  if (hdu.revision === revision) {
    const fresh = new Map(entries.map((entry, at) => [entry, result[at]]));
    hdu.header.load(hdu.header.entries().map((entry) => fresh.get(entry) ?? entry));
  }
  return result;
}

/** Makes the bytes of an HDU. A header that has shrunk keeps its blocks, so that its data need not move. */
export async function encodeHdu(snapshot: Snapshot): Promise<EncodedHdu> {
  const { hdu, content } = snapshot;
  const { stored, where } = hdu;
  if (stored && (!snapshot.entries || stored.revision === snapshot.revision)) {
    return { ...snapshot, headerBytes: stored.headerBytes, bytes: stored.bytes, keepsData: true };
  }
  const entries = storedEntries(content, snapshot.entries ?? []);
  const parts = partsOf(content, where);
  const isEmpty = stored?.bytes.size === stored?.headerBytes && parts.every((part) => part.size === 0);
  const keepsData = stored !== undefined && (stored.content === content || isEmpty);
  const body = keepsData
    ? stored.bytes.slice(stored.headerBytes)
    : new Extent(
        where,
        parts.flatMap((part) => part.spans),
      );
  body.check(0, body.size, where);
  body.add(padding(padded(body.size) - body.size, entries[0].card.value === "TABLE"));

  const needed = lengthOf(entries.slice(0, entries.findLastIndex((entry) => entry !== BLANK) + 1));
  const size = keepsData && needed <= stored.headerBytes ? stored.headerBytes : padded(lengthOf(entries));
  const head = headerOf(await withSums(snapshot, entries, size, body, keepsData), size);
  return {
    ...snapshot,
    head,
    headerBytes: size,
    bytes: new Extent(where, [memorySpan(head), ...body.spans]),
    keepsData,
  };
}
