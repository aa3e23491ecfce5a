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

/** An HDU as it was when a flush was called. `entries` is undefined if the HDU has not changed. */
export interface Snapshot {
  hdu: Hdu;
  content: Content;
  revision: number;
  entries?: Entry[];
}

/** The bytes of an HDU, ready to be stored. */
export interface EncodedHdu extends Snapshot {
  /** The bytes of the header, if it has changed. */
  head?: Uint8Array;
  headerBytes: number;
  /** The header, data and padding. They may still be in memory, in the scratch file or elsewhere in the file. */
  bytes: Extent;
  /** Whether the data is the same as when the HDU was last stored. */
  keepsData: boolean;
}

/** The cards that go into the file. For a compressed HDU, they include those of its container table. */
function storedEntries({ container }: Content, entries: Entry[]): Entry[] {
  if (!container) return entries;
  return (container.has("ZIMAGE") ? joinCompressedHeader : joinTableHeader)(container, entries);
}

/** The bytes that the cards and END take, without padding. */
function lengthWithEnd(entries: Entry[]): number {
  return entries.reduce((sum, { image }) => sum + image.length, CARD_BYTES);
}

/** The bytes that the header of an HDU would take now. */
export function headerBytesOf(hdu: Hdu): number {
  return padded(lengthWithEnd(storedEntries(hdu.content, hdu.header.entries())));
}

/** Encodes a header in `size` bytes. END must lie in the last block, so blank records are added before it if needed. */
function encodeHeader(entries: Entry[], size: number): Uint8Array {
  const text = entries
    .map(({ image }) => image)
    .join("")
    .slice(0, size - CARD_BYTES);
  const body = padded(text.length + CARD_BYTES) < size ? text.padEnd(size - padded(1)) : text;
  return latin1Bytes(`${body}END`.padEnd(size));
}

/**
 * Formats CHECKSUM or DATASUM in fixed format, which the checksum's encoding relies on. The old comment is replaced,
 * since it usually gives the date of the old sum.
 */
function checksumCard(key: string, value: string): Entry {
  return formatCards(key, value, key === "DATASUM" ? "data unit checksum" : "HDU checksum")[0];
}

/**
 * Returns the cards with CHECKSUM and DATASUM brought up to date, if they have them. The HDU's header gets the new sums
 * too, unless it has changed since the snapshot.
 */
async function withChecksums(
  { hdu, revision }: Snapshot,
  entries: Entry[],
  size: number,
  body: Extent,
  keepsData: boolean,
): Promise<Entry[]> {
  const checksumAt = entries.findIndex(({ card }) => card.key === "CHECKSUM");
  const datasumAt = entries.findIndex(({ card }) => card.key === "DATASUM");
  if (checksumAt < 0 && datasumAt < 0) return entries;
  const sum = await sumOf(body);
  // Only the first card of each key is updated, so any later one is blanked.
  const isDuplicate = ({ card: { key } }: Entry, at: number): boolean =>
    (key === "CHECKSUM" && at > checksumAt) || (key === "DATASUM" && at > datasumAt);
  const result = entries.map((entry, at) => (isDuplicate(entry, at) ? BLANK : entry));
  if (datasumAt >= 0) {
    const old = Number(textOf(new FitsHeader().load([entries[datasumAt]]), "DATASUM"));
    if (keepsData && old > 0 && old !== sum) hdu.warn("the data did not agree with DATASUM, which has been replaced");
    result[datasumAt] = checksumCard("DATASUM", String(sum));
  }
  if (checksumAt >= 0) {
    result[checksumAt] = checksumCard("CHECKSUM", ZERO_CHECKSUM);
    result[checksumAt] = checksumCard("CHECKSUM", encodeChecksum(addWords(encodeHeader(result, size), sum)));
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

  const needed = lengthWithEnd(entries.slice(0, entries.findLastIndex((entry) => entry !== BLANK) + 1));
  const size = keepsData && needed <= stored.headerBytes ? stored.headerBytes : padded(lengthWithEnd(entries));
  const head = encodeHeader(await withChecksums(snapshot, entries, size, body, keepsData), size);
  return {
    ...snapshot,
    head,
    headerBytes: size,
    bytes: new Extent(where, [memorySpan(head), ...body.spans]),
    keepsData,
  };
}
