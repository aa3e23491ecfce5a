import { type ByteSink, copyBytes, createSink, gzipInto, readBytes } from "ndvec/io";
import type { Content } from "../data/content.ts";
import { Extent, type Span } from "../data/extent.ts";
import type { Stored } from "../hdu/hdu.ts";
import { endOf } from "../hdu/scan.ts";
import { type EncodedHdu, encodeHdu, type Snapshot } from "./encode-hdu.ts";
import type { Storage } from "./storage.ts";

/** What a flush has to store. */
export interface Changes {
  /** The HDUs before this index have not changed. */
  from: number;
  /** All the others. */
  snapshots: Snapshot[];
  /** Data that has been written over or removed. */
  replaced: Content[];
}

/** A span, and the position in the file where it belongs. */
type Move = [Span, number];

function movesOf(sink: ByteSink, items: EncodedHdu[], start: number): Move[] {
  let position = start;
  const placed = items.flatMap(({ bytes }) =>
    bytes.spans.map((span): Move => {
      position += span.length;
      return [span, position - span.length];
    }),
  );
  return placed.filter(([span, to]) => span.source !== sink || span.position !== to);
}

/** Notes that HDUs are stored from `start` on: in `sink`, or for a gzipped file wherever their bytes were. */
function recordPositions(storage: Storage, from: number, items: EncodedHdu[]): number {
  const { sink, hdus, isGzipped } = storage;
  hdus.length = from;
  let start = endOf(hdus.at(-1));
  for (const { hdu, content, revision, headerBytes, bytes: given } of items) {
    const bytes = isGzipped ? given : new Extent(sink.name, [{ source: sink, position: start, length: given.size }]);
    const dataBytes = content.parts?.reduce((sum, part) => sum + part.size, 0);
    if (dataBytes !== undefined && !isGzipped) {
      content.parts = [new Extent(sink.name, [{ source: sink, position: start + headerBytes, length: dataBytes }])];
    }
    hdu.stored = { start, headerBytes, bytes, content, revision };
    hdus.push(hdu);
    start += bytes.size;
  }
  return start;
}

/** If one header cannot be written whole, all get their old text back. */
async function replaceHeaders(sink: ByteSink, items: EncodedHdu[]): Promise<void> {
  const undo: [number, Uint8Array][] = [];
  try {
    for (const { hdu, head } of items) {
      if (!head) continue;
      const { start } = hdu.stored as Stored;
      undo.push([start, await readBytes(sink, start, Math.min(head.length, sink.size - start))]);
      sink.writeSync(start, head);
    }
  } catch (error) {
    try {
      for (const [start, old] of undo.reverse()) sink.writeSync(start, old);
    } catch {
      // The first failure is the one to report.
    }
    throw error;
  }
}

/**
 * Stores new HDUs after the flushed ones. The first new header goes last, once the rest is on the disk: until then
 * the file ends, for any reader, where it did.
 */
async function append(storage: Storage, moves: Move[], end: number): Promise<void> {
  const { sink } = storage;
  storage.beginAppend();
  for (const move of moves) {
    if (move[0].source !== sink) continue;
    const { position, length } = move[0];
    const source = storage.scratch();
    move[0] = { source, position: source.size, length };
    await copyBytes(sink, position, source, source.size, length);
  }
  const copy = ([{ source, position, length }, to]: Move): Promise<void> =>
    copyBytes(source, position, sink, to, length);
  for (const move of moves.slice(1)) await copy(move);
  if (sink.size !== end) sink.truncate(end);
  if (storage.isPublished && sink.path) await sink.flush();
  await copy(moves[0]);
}

/** Stores the changes without moving flushed data, if that can be done. */
async function commitInPlace(storage: Storage, from: number, items: EncodedHdu[]): Promise<boolean> {
  const { sink, hdus, isPublished } = storage;
  const old = items.slice(0, hdus.length - from);
  const added = items.slice(hdus.length - from);
  const stays = ({ hdu, keepsData, headerBytes }: EncodedHdu, i: number): boolean =>
    hdu === hdus[from + i] && keepsData && headerBytes === hdu.stored?.headerBytes;
  const isShorter = from + items.length < hdus.length;
  if (storage.isGzipped || !old.every(stays)) return false;
  if (added.length > 0 ? !storage.canAppend : isShorter && storage.trailer) return false;
  const moves = movesOf(sink, added, storage.end);
  // Before the first flush, copying into a new file moves the data once, and shifting it within this file moves it
  // twice.
  if (!isPublished && moves.some(([span]) => span.source === sink)) return false;

  if (added.length > 0)
    await append(
      storage,
      moves,
      added.reduce((sum, { bytes }) => sum + bytes.size, storage.end),
    );
  else storage.discardAppended();
  storage.checkUnchanged();
  await replaceHeaders(sink, old);
  if (isShorter) {
    sink.truncate(endOf(hdus[from + items.length - 1]));
    storage.canAppend = true;
  }
  // An HDU that lacks its padding, or its end, keeps the record that says so.
  const kept = added.length === 0 && !isShorter && sink.size < storage.end ? old.at(-1) : undefined;
  storage.markFlushed(recordPositions(storage, from, items));
  if (kept?.hdu.stored) kept.hdu.stored.bytes = kept.bytes;
  return true;
}

/** Writes the whole file anew, beside the old one, and puts it in place. */
async function commitByCopy(storage: Storage, from: number, changed: EncodedHdu[], isLast: boolean): Promise<void> {
  const { sink: old, isPublished, isGzipped, trailer } = storage;
  const unchanged = storage.hdus.slice(0, from).map((hdu) => ({ hdu, ...(hdu.stored as Stored), keepsData: true }));
  const items = [...unchanged, ...changed];
  for (const { hdu, bytes } of items) bytes.check(0, bytes.size, hdu.where);
  const whole = new Extent(
    old.name,
    items.flatMap(({ bytes }) => bytes.spans),
  );
  if (trailer) whole.add(trailer);

  const { target } = storage;
  // The path stays right if the working folder changes.
  const place = isPublished ? (old.path ?? target) : target;
  const sink =
    isGzipped && !isPublished
      ? old
      : await createSink(place, { ...storage.creation, ...(isPublished && { overwrite: true }) });
  try {
    if (isGzipped) await gzipInto(whole, sink);
    else await copyBytes(whole, 0, sink, 0, whole.size);
    storage.discardAppended();
    storage.checkUnchanged();
    await (isLast ? sink.close() : sink.flush());
  } catch (error) {
    await sink.abort();
    throw error;
  }
  if (sink !== old) await old.abort();
  storage.sink = sink;
  storage.markFlushed(recordPositions(storage, 0, items));
  if (trailer && !isGzipped) storage.trailer = { source: sink, position: storage.end, length: trailer.length };
  storage.canAppend = !trailer;
}

/** Brings the changes to the disk, and with `isLast` closes the file. */
export async function commit(storage: Storage, { from, snapshots, replaced }: Changes, isLast: boolean): Promise<void> {
  const items: EncodedHdu[] = [];
  const isChanged = snapshots.length > 0 || from < storage.hdus.length;
  if (isChanged) storage.checkUnchanged();
  for (const snapshot of snapshots) items.push(await encodeHdu(snapshot));
  if (isChanged && (await commitInPlace(storage, from, items)))
    await (isLast ? storage.sink.close() : storage.sink.flush());
  else if (isChanged) await commitByCopy(storage, from, items, isLast);
  else if (isLast) {
    // A stream gets what was flushed only now.
    storage.discardAppended();
    await storage.sink.close();
  }
  storage.isPublished = true;
  for (const content of replaced) content.parts = undefined;
  if (!storage.isGzipped) await storage.dropScratch();
}
