import { type ByteSink, copyBytes, createSink, gzipInto, readBytes } from "ndvec/io";
import type { Content } from "../data/content.ts";
import { Extent, type Span } from "../data/extent.ts";
import type { Stored } from "../hdu/hdu.ts";
import { endOf } from "../hdu/scan.ts";
import { type EncodedHdu, encodeHdu, type Snapshot } from "./encode-hdu.ts";
import type { Storage } from "./storage.ts";

/** The changes that a flush has to store. */
export interface Changes {
  /** The HDUs before this index have not changed. */
  from: number;
  /** The HDUs from that index on. */
  snapshots: Snapshot[];
  /** Data that has been written over or removed. */
  replaced: Content[];
}

/** A span that has to be copied, and the position in the file where it belongs. */
interface Move {
  span: Span;
  to: number;
}

/** Lays HDUs out from `start` on, and lists the spans that are not yet in their place. */
function movesOf(sink: ByteSink, items: EncodedHdu[], start: number): Move[] {
  const moves: Move[] = [];
  let to = start;
  for (const span of items.flatMap(({ bytes }) => bytes.spans)) {
    if (span.source !== sink || span.position !== to) moves.push({ span, to });
    to += span.length;
  }
  return moves;
}

/**
 * Records where the HDUs from index `from` on are now stored, and returns the end of the last one. A gzipped file
 * cannot be read at a position, so its HDUs keep referring to the uncompressed bytes that they were written from.
 */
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

/** Overwrites the changed headers in place. If one write fails, all the headers get their old text back. */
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
 * Stores new HDUs after the flushed ones. The first new header is written last, once all else is on the disk. Until
 * then, any reader finds that the file ends where it did before.
 */
async function append(storage: Storage, moves: Move[], end: number): Promise<void> {
  const { sink } = storage;
  storage.beginAppend();
  // Spans that move within the file go through the scratch file, so that none overwrites another before it is copied.
  for (const move of moves) {
    if (move.span.source !== sink) continue;
    const { position, length } = move.span;
    const scratch = storage.scratch();
    move.span = { source: scratch, position: scratch.size, length };
    await copyBytes(sink, position, scratch, scratch.size, length);
  }
  const copy = ({ span: { source, position, length }, to }: Move): Promise<void> =>
    copyBytes(source, position, sink, to, length);
  for (const move of moves.slice(1)) await copy(move);
  if (sink.size !== end) sink.truncate(end);
  if (storage.isPublished && sink.path) await sink.flush();
  await copy(moves[0]);
}

/** Stores the changes without moving flushed data. Returns false, having written nothing, if that cannot be done. */
async function commitInPlace(storage: Storage, from: number, items: EncodedHdu[]): Promise<boolean> {
  const { sink, hdus, isPublished } = storage;
  const old = items.slice(0, hdus.length - from);
  const added = items.slice(hdus.length - from);
  const staysInPlace = ({ hdu, keepsData, headerBytes }: EncodedHdu, i: number): boolean =>
    hdu === hdus[from + i] && keepsData && headerBytes === hdu.stored?.headerBytes;
  const isShorter = from + items.length < hdus.length;
  if (storage.isGzipped || !old.every(staysInPlace)) return false;
  if (added.length > 0 ? !storage.canAppend : isShorter && storage.trailer) return false;
  const moves = movesOf(sink, added, storage.end);
  // If the data of a new file is not in its final place, copying it to another file is cheaper. That moves it once,
  // whereas shifting it within this file moves it twice.
  if (!isPublished && moves.some(({ span }) => span.source === sink)) return false;

  const newEnd = added.reduce((sum, { bytes }) => sum + bytes.size, storage.end);
  if (added.length > 0) await append(storage, moves, newEnd);
  else storage.discardAppended();
  storage.checkUnchanged();
  await replaceHeaders(sink, old);
  if (isShorter) {
    sink.truncate(endOf(hdus[from + items.length - 1]));
    storage.canAppend = true;
  }
  // If the file still ends inside its last HDU, that HDU keeps its old extent, which accounts for the missing bytes.
  const shortHdu = added.length === 0 && !isShorter && sink.size < storage.end ? old.at(-1) : undefined;
  storage.markFlushed(recordPositions(storage, from, items));
  if (shortHdu?.hdu.stored) shortHdu.hdu.stored.bytes = shortHdu.bytes;
  return true;
}

/** Writes the whole file anew, beside the old one, and puts it in place. */
async function commitByCopy(storage: Storage, from: number, changed: EncodedHdu[], isClosing: boolean): Promise<void> {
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
  // The sink's path is absolute, so it stays right if the working folder has changed.
  const place = isPublished ? (old.path ?? target) : target;
  const sink =
    isGzipped && !isPublished
      ? old
      : await createSink(place, { ...storage.createOptions, ...(isPublished && { overwrite: true }) });
  try {
    if (isGzipped) await gzipInto(whole, sink);
    else await copyBytes(whole, 0, sink, 0, whole.size);
    storage.discardAppended();
    storage.checkUnchanged();
    await (isClosing ? sink.close() : sink.flush());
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

/** Writes the changes to the disk. With `isClosing`, it also closes the file. */
export async function commit(
  storage: Storage,
  { from, snapshots, replaced }: Changes,
  isClosing: boolean,
): Promise<void> {
  const items: EncodedHdu[] = [];
  const isChanged = snapshots.length > 0 || from < storage.hdus.length;
  if (isChanged) storage.checkUnchanged();
  for (const snapshot of snapshots) items.push(await encodeHdu(snapshot));
  if (isChanged && (await commitInPlace(storage, from, items)))
    await (isClosing ? storage.sink.close() : storage.sink.flush());
  else if (isChanged) await commitByCopy(storage, from, items, isClosing);
  else if (isClosing) {
    // Nothing has changed, but the sink must be closed: a stream receives the flushed bytes only then.
    storage.discardAppended();
    await storage.sink.close();
  }
  storage.isPublished = true;
  for (const content of replaced) content.parts = undefined;
  if (!storage.isGzipped) await storage.dropScratch();
}
