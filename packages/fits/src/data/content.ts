import { NdError, type NdVec, type Shape } from "ndvec";
import type { ByteSink, Limits, RawPlace } from "ndvec/io";
import type { FitsHeader } from "../header/header.ts";
import type { Extent } from "./extent.ts";

/** The data of an HDU. Writing over an HDU gives it a new `Content`, so earlier calls still see the old data. */
export interface Content {
  /**
   * The data without its padding, either in one part or in two: a table's rows and its heap. It is undefined while an
   * image is being written, and after replaced data has been released.
   */
  parts?: Extent[];
  /** For a compressed image or table, the header of the binary table in which it is stored. */
  container?: FitsHeader;
}

/** What code that reads or writes an HDU needs in order to check limits and report problems. */
export interface Context {
  /** Names the file and the HDU in messages. */
  readonly where: string;
  readonly limits: Readonly<Limits>;
  warn(message: string): void;
}

/** Returns the parts of the data, or throws if they are not available. */
export function partsOf(content: Content, where: string): Extent[] {
  if (content.parts) return content.parts;
  throw new NdError("closed", `${where}: the data is still being written, or has been replaced`);
}

/** Splits a table's data into its rows and the rest, which is the heap and any gap before it. */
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
