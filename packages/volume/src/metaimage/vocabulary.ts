// The keys and element types of a MetaImage header, and its code for an orientation.
import type { NumericDType } from "ndvec";

export const PREFIX = "metaimage_";
export const MOST_AXES = 10;

/** The first type of each dtype is the one that is written. A `LONG` has four bytes on every machine. */
export const ELEMENT_TYPES: ReadonlyMap<string, NumericDType> = new Map(
  Object.entries({
    MET_CHAR: "int8",
    MET_UCHAR: "uint8",
    MET_SHORT: "int16",
    MET_USHORT: "uint16",
    MET_INT: "int32",
    MET_UINT: "uint32",
    MET_LONG_LONG: "int64",
    MET_ULONG_LONG: "uint64",
    MET_FLOAT: "float32",
    MET_DOUBLE: "float64",
    MET_LONG: "int32",
    MET_ULONG: "uint32",
    MET_ASCII_CHAR: "int8",
  } as const),
);

/** Other spellings of keys. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Position: "Offset",
    Origin: "Offset",
    Rotation: "TransformMatrix",
    Orientation: "TransformMatrix",
    ElementByteOrderMSB: "BinaryDataByteOrderMSB",
  }),
);

/** The keys that the description of an array and of its storage is made from. */
export const APPLIED_KEYS = [
  ...["ObjectType", "NDims", "DimSize", "ElementType", "ElementNumberOfChannels", "ElementSpacing", "Offset"],
  ...["TransformMatrix", "BinaryData", "BinaryDataByteOrderMSB", "CompressedData", "CompressedDataSize", "HeaderSize"],
  ...["ElementDataFile", "Comment", "Name"],
];

/** The keys of the format that have an entry for each axis, or speak of the whole array. A cut outdates them. */
export const KEYS_OF_THE_WHOLE = [
  "ElementSize",
  "CenterOfRotation",
  "AnatomicalOrientation",
  "ElementMin",
  "ElementMax",
];

/** The keys of the format that travel as attributes named for it. Any other key is a user's own. */
export const CARRIED_KEYS = [
  ...KEYS_OF_THE_WHOLE,
  ...["ObjectSubType", "TransformType", "ID", "ParentID", "Color", "AcquisitionDate", "Modality", "SequenceID"],
  ...["ImagePosition", "ElementNBits", "ElementToIntensityFunctionSlope", "ElementToIntensityFunctionOffset"],
  "DistanceUnits",
];

/** For each direction in LPS, the side of the patient that it comes from. The identity is `RAI`. */
export function anatomicalCode(directions: readonly number[][]): string {
  const letters = directions.map((direction) => {
    const sizes = direction.map(Math.abs);
    const main = sizes.indexOf(Math.max(...sizes));
    return (direction[main] > 0 ? "RAI" : "LPS")[main];
  });
  return letters.join("");
}
