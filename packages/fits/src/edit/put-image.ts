import { type DType, dtypeInfo, NdError, type Shape, shapeSize, showShape } from "ndvec";
import type { Content, PixelSink } from "../data/content.ts";
import { type Hdu, parseLayout } from "../hdu/hdu.ts";
import { FitsHeader } from "../header/header.ts";
import { COLUMN_LABEL, COMPRESSION } from "../header/keywords.ts";
import { imageHeader } from "../image/image-header.ts";
import { ImageWriter, plainSink } from "../image/image-writer.ts";
import type { ImageLayout } from "../image/read-image.ts";
import { lazy } from "../lazy.ts";
import type { ImageWriteOptions } from "../options.ts";
import { planTiles } from "../tiles/plan-tiles.ts";
import { scalingForWrite } from "../values/scaling.ts";
import { baseHeader, withoutWarnings } from "./base-header.ts";
import type { Draft } from "./draft.ts";

const loadTiles = lazy(() => import("../tiles/write-tiles.ts"));

/**
 * Adds an extension for a compressed image that was written at the primary HDU, and makes it current. If the primary
 * HDU holds an image, that image is being replaced, so it is removed.
 */
function moveToExtension(draft: Draft, undo: (() => void)[], replaced: Content[]): Hdu {
  const { file } = draft;
  const [primary] = file.hdus;
  const isEmpty = primary.layout().type === "empty";
  const hdu = draft.insert(isEmpty ? file.hdus.length : 1);
  if (!isEmpty) {
    replaced.push(primary.content);
    undo.push(
      draft.setHeaderAndData(primary, imageHeader(new FitsHeader(), [], "uint8", { isPrimary: true }), draft.noData()),
    );
  }
  file.current = hdu.index;
  undo.push(() => draft.remove(hdu));
  return hdu;
}

/** Throws if no FITS image can have this shape, or if the options contradict each other. */
function checkImage(shape: Shape, dtype: DType, options: ImageWriteOptions): void {
  if (!Number.isSafeInteger(shapeSize(shape) * dtypeInfo(dtype).bytes) || shape.length === 0) {
    throw new NdError(
      "invalid-argument",
      `an image cannot have shape ${showShape(shape)}; it needs an axis, and a size that a file can hold`,
    );
  }
  if (shape.length > 999) throw new NdError("unsupported", "a FITS image has at most 999 axes");
  if (options.compression === undefined && (options.quantize !== undefined || options.tileShape !== undefined)) {
    throw new NdError("invalid-argument", "quantize and tileShape need a compression");
  }
}

/** Makes the current HDU an image, and returns the writer for its pixels. Nothing changes if the image is refused. */
export function putImage(
  draft: Draft,
  shape: Shape,
  dtype: DType,
  options: ImageWriteOptions,
  onEnd: (isKept: boolean) => void,
): ImageWriter {
  const { file } = draft;
  let hdu = file.hdu();
  checkImage(shape, dtype, options);
  const keepFormat = options.keepFormat || options.raw;
  const isInt64 = dtype.endsWith("int64") || (keepFormat && (options.header ?? hdu.header).get("BITPIX") === 64);
  if (isInt64 && options.compression)
    hdu.warn("64-bit integers are not compressed, since many readers could not unpack them");
  const isCompressed = options.compression !== undefined && shapeSize(shape) > 0 && !isInt64;
  const movesToExtension = isCompressed && hdu.index === 0;
  const isOnlyHdu = file.hdus.length === 1;
  const replacesPrimaryData = movesToExtension && hdu.layout().type !== "empty";
  const base = baseHeader(!movesToExtension || isOnlyHdu || replacesPrimaryData ? hdu : undefined, options.header, hdu);
  // ZSIMPLE tells funpack that the image was the primary HDU, which only the first extension can have been.
  const isFirstImage = movesToExtension
    ? isOnlyHdu || replacesPrimaryData
    : isCompressed && hdu.index === 1 && file.hdus[0].layout().type === "empty";
  const isPrimary = isCompressed
    ? isFirstImage && (base.has("SIMPLE") || (movesToExtension && !base.has("XTENSION")))
    : hdu.index === 0;

  const header = new FitsHeader().load(imageHeader(base, shape, dtype, { isPrimary, isCompressed, keepFormat }));
  const { scaling: declared } = parseLayout(header, undefined, withoutWarnings(hdu)) as ImageLayout;
  const scaling = scalingForWrite(declared, dtype, options.raw);
  const tiles = isCompressed ? planTiles(header, base, shape, declared, options) : undefined;
  for (const { key } of tiles ? base.cards : []) {
    if (COMPRESSION.test(key) && !COLUMN_LABEL.test(key) && key !== "ZBLANK" && key !== "ZDITHER0")
      hdu.warn(`${key} is left out: compression uses that keyword`);
  }

  const undo: (() => void)[] = [];
  const replaced: Content[] = [];
  if (movesToExtension) {
    const primary = hdu;
    hdu = moveToExtension(draft, undo, replaced);
    // EXTNAME moves to the extension with the image.
    if (base === primary.header && primary.header.has("EXTNAME")) primary.header.delete("EXTNAME");
  }
  const content: Content = { container: tiles?.container };
  replaced.push(hdu.content);
  undo.push(draft.setHeaderAndData(hdu, header.entries(), content));
  draft.addChecksum(hdu, options.checksum);
  const allocator = draft.allocatorFor(hdu);
  const { where } = hdu;
  return new ImageWriter(shape, dtype, tiles?.shape, scaling, {
    where,
    content,
    signal: options.signal,
    openSink: async (): Promise<PixelSink> =>
      tiles
        ? (await loadTiles()).tileSink(allocator(), shape, scaling, tiles)
        : plainSink(allocator(), shape, scaling, where),
    run: (job) => draft.run(job, where),
    ended(isKept) {
      if (isKept || hdu.content !== content || file.hdus[hdu.index] !== hdu) {
        for (const old of replaced) draft.releaseAtFlush(old);
      } else for (const step of undo.reverse()) step();
      onEnd(isKept);
    },
  });
}
