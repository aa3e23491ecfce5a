import { type DType, dtypeInfo, NdError, type Shape, shapeSize } from "ndvec";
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
import { scalingFor } from "../values/scaling.ts";
import { baseHeader, withoutWarnings } from "./base-header.ts";
import type { Draft } from "./draft.ts";

const loadTiles = lazy(() => import("../tiles/write-tiles.ts"));

/** Moves on from the primary HDU to a new extension. An image that the primary holds is being written over. */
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

/** Makes the current HDU an image, and gives the writer for its pixels. Nothing changes if the image is refused. */
export function putImage(
  draft: Draft,
  shape: Shape,
  dtype: DType,
  options: ImageWriteOptions,
  onEnd: (isKept: boolean) => void,
): ImageWriter {
  const { file } = draft;
  let hdu = file.hdu();
  if (!Number.isSafeInteger(shapeSize(shape) * dtypeInfo(dtype).bytes) || shape.length === 0) {
    throw new NdError(
      "invalid-argument",
      `an image cannot have shape [${shape}]; it needs an axis, and a size that a file can hold`,
    );
  }
  if (shape.length > 999) throw new NdError("unsupported", "a FITS image has at most 999 axes");
  if (options.compression === undefined && (options.quantize !== undefined || options.tileShape !== undefined)) {
    throw new NdError("invalid-argument", "quantize and tileShape need a compression");
  }
  const keepFormat = options.keepFormat || options.raw;
  const isInt64 = dtype.endsWith("int64") || (keepFormat && (options.header ?? hdu.header).get("BITPIX") === 64);
  if (isInt64 && options.compression)
    hdu.warn("64-bit integers are not compressed, since many readers could not unpack them");
  const isCompressed = options.compression !== undefined && shapeSize(shape) > 0 && !isInt64;
  const isMoved = isCompressed && hdu.index === 0;
  const isAlone = file.hdus.length === 1;
  const holdsData = isMoved && hdu.layout().type !== "empty";
  const base = baseHeader(!isMoved || isAlone || holdsData ? hdu : undefined, options.header, hdu);
  // ZSIMPLE tells funpack that the image was the primary HDU, which only the first extension can have been.
  const isFirst = isMoved
    ? isAlone || holdsData
    : isCompressed && hdu.index === 1 && file.hdus[0].layout().type === "empty";
  const isPrimary = isCompressed
    ? isFirst && (base.has("SIMPLE") || (isMoved && !base.has("XTENSION")))
    : hdu.index === 0;

  const header = new FitsHeader().load(imageHeader(base, shape, dtype, { isPrimary, isCompressed, keepFormat }));
  const { scaling: declared } = parseLayout(header, undefined, withoutWarnings(hdu)) as ImageLayout;
  const scaling = scalingFor(declared, dtype, options.raw);
  const tiles = isCompressed ? planTiles(header, base, shape, declared, options) : undefined;
  for (const { key } of tiles ? base.cards : []) {
    if (COMPRESSION.test(key) && !COLUMN_LABEL.test(key) && key !== "ZBLANK" && key !== "ZDITHER0")
      hdu.warn(`${key} is left out: compression uses that keyword`);
  }

  const undo: (() => void)[] = [];
  const replaced: Content[] = [];
  if (isMoved) {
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
