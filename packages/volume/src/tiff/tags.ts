/** Tags, by their names in TIFF 6.0 and its supplements. */
export const TAG = {
  NewSubfileType: 254,
  SubfileType: 255,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  DocumentName: 269,
  ImageDescription: 270,
  Make: 271,
  Model: 272,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  MinSampleValue: 280,
  MaxSampleValue: 281,
  XResolution: 282,
  YResolution: 283,
  PlanarConfiguration: 284,
  PageName: 285,
  T4Options: 292,
  ResolutionUnit: 296,
  Software: 305,
  DateTime: 306,
  Artist: 315,
  HostComputer: 316,
  Predictor: 317,
  WhitePoint: 318,
  PrimaryChromaticities: 319,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  TargetPrinter: 337,
  ExtraSamples: 338,
  SampleFormat: 339,
  SMinSampleValue: 340,
  SMaxSampleValue: 341,
  JPEGTables: 347,
  JPEGProc: 512,
  JPEGInterchangeFormat: 513,
  JPEGRestartInterval: 515,
  JPEGQTables: 519,
  JPEGDCTables: 520,
  JPEGACTables: 521,
  YCbCrCoefficients: 529,
  YCbCrSubSampling: 530,
  ReferenceBlackWhite: 532,
  ImageDepth: 32997,
  TileDepth: 32998,
  Copyright: 33432,
  /** MetaMorph's table with one row for each plane of a stack. */
  UIC2: 33629,
  CZ_LSMINFO: 34412,
  GDAL_NODATA: 42113,
  LercParameters: 50674,
  IJMetadataByteCounts: 50838,
  IJMetadata: 50839,
} as const;

export type TagName = keyof typeof TAG;

export const PHOTOMETRIC = { whiteIsZero: 0, gray: 1, rgb: 2, palette: 3, yCbCr: 6 } as const;
export const SAMPLE_FORMAT = { uint: 1, int: 2, float: 3, undefined: 4, complex: 6 } as const;
export const EXTRA_SAMPLE = { unspecified: 0, premultipliedAlpha: 1, alpha: 2 } as const;
export const PREDICTOR = { none: 1, horizontal: 2, float: 3 } as const;
export const FIELD = { byte: 1, ascii: 2, short: 3, long: 4, rational: 5, long8: 16 } as const;
/** The units that ResolutionUnit can name. The value 1 means no unit. */
export const RESOLUTION_UNITS: Record<number, string | undefined> = { 2: "inch", 3: "cm" };

interface FieldType {
  bytes: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

const BYTE: FieldType = { bytes: 1, get: (view, at) => view.getUint8(at) };
const LONG: FieldType = { bytes: 4, get: (view, at, little) => view.getUint32(at, little) };
const LONG8: FieldType = { bytes: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) };

/** The types of a field's values (section 2, and BigTIFF). */
export const FIELD_TYPES: Record<number, FieldType | undefined> = {
  1: BYTE,
  2: BYTE,
  3: { bytes: 2, get: (view, at, little) => view.getUint16(at, little) },
  4: LONG,
  5: { bytes: 8, get: (view, at, little) => view.getUint32(at, little) / view.getUint32(at + 4, little) },
  6: { bytes: 1, get: (view, at) => view.getInt8(at) },
  7: BYTE,
  8: { bytes: 2, get: (view, at, little) => view.getInt16(at, little) },
  9: { bytes: 4, get: (view, at, little) => view.getInt32(at, little) },
  10: { bytes: 8, get: (view, at, little) => view.getInt32(at, little) / view.getInt32(at + 4, little) },
  11: { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) },
  12: { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) },
  13: LONG,
  16: LONG8,
  17: { bytes: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  18: LONG8,
};

/** The sizes in which classic TIFF and BigTIFF differ. */
export interface TiffVariant {
  magic: number;
  /** The size in bytes of an offset, of a field's count, and of the room for a field's value. */
  word: number;
  /** The size in bytes of a directory's count of fields. */
  countBytes: number;
  fieldBytes: number;
}

export const CLASSIC: TiffVariant = { magic: 42, word: 4, countBytes: 2, fieldBytes: 12 };
export const BIG: TiffVariant = { magic: 43, word: 8, countBytes: 8, fieldBytes: 20 };
