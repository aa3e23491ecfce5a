import { NdError, type NdVec, type Shape } from "ndvec";
import type { ByteSink, Limits, RawPlace } from "ndvec/io";
import type { FitsHeader } from "../header/header.ts";
import type { Extent } from "./extent.ts";

/** The data of an HDU. Writing over an HDU gives it a new content, so calls made before still see the old one. */
export interface Content {
  /** The bytes, without padding: in one part, or as rows and heap. Absent while a writer is open, and once replaced. */
  parts?: Extent[];
  /** For a compressed image or table, the cards of the table that holds it. */
  container?: FitsHeader;
}

/** What every step needs to know of the HDU that it works on. */
export interface Context {
  /** The file and the HDU, for messages. */
  readonly where: string;
  readonly limits: Readonly<Limits>;
  warn(message: string): void;
}

export function partsOf(content: Content, where: string): Extent[] {
  if (content.parts) return content.parts;
  throw new NdError("closed", `${where}: the data is still being written, or has been replaced`);
}

/** The rows of a table, and what follows them. */
export function rowsAndHeap(content: Content, rowsBytes: number, where: string): Extent[] {
  const parts = partsOf(content, where);
  return parts.length === 2 ? parts : [parts[0].slice(0, rowsBytes), parts[0].slice(rowsBytes)];
}

/** Stores the blocks of one image. */
export interface PixelSink {
  /** The position of the pixels in the file. A tile-compressed image has none. */
  readonly place?: RawPlace<ByteSink>;
  write(offset: Shape, block: NdVec, signal?: AbortSignal): Promise<void>;
  /** Completes the image, and records in `content` where its bytes are. */
  finish(content: Content): Promise<void>;
}
