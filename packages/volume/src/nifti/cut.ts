// The fields of a NIfTI header for a part of its array.
import { cutArray } from "ndvec/format";
import type { ScanCodec } from "../scan/contract.ts";
import { type FieldValue, OwnFields } from "../scan/fields.ts";
import { SPATIAL } from "../scan/geometry.ts";
import { COMMENT_CODE, extensionFields, extensionsIn } from "./extensions.ts";
import { PREFIX } from "./layout.ts";
import { rowsOf } from "./orientation.ts";

const SLICE_TIMING = ["slice_code", "slice_start", "slice_end", "slice_duration"];

export const cut: ScanCodec["cut"] = (attributes, cuts, { array, onLoss }) => {
  const fields = new OwnFields(PREFIX, attributes);
  const isWhole = cuts.map(({ count, step }, axis) => count === array.shape[axis] && step === 1);
  const changes: Record<string, FieldValue> = {};
  const qform = fields.numbers("qform", 16);
  if (qform) changes.qform = cutArray({ ...array, affine: rowsOf(qform) }, cuts).affine;

  // Bits 4 and 5 of dim_info name the axis of the slices, from 1.
  const sliceName = SPATIAL[(((fields.number("dim_info") ?? 0) >> 4) & 3) - 1] ?? "z";
  if (isWhole[array.axes.findIndex(({ name }) => name === sliceName)] === false) {
    if (fields.number("slice_code")) onLoss("the order in which its slices were taken is left out");
    for (const name of SLICE_TIMING) changes[name] = undefined;
  }

  // Extensions other than comments, such as those of AFNI and CIFTI, describe the grid of the whole array.
  const extensions = extensionsIn(fields);
  const others = isWhole.every(Boolean) ? [] : extensions.filter(({ code }) => code !== COMMENT_CODE);
  if (others.length > 0) {
    const codes = others.map(({ code }) => code).join(", ");
    onLoss(`its NIfTI extensions with the codes ${codes} are left out, since they may describe the whole array`);
    for (const name of Object.keys(extensionFields(extensions))) changes[name] = undefined;
    Object.assign(changes, extensionFields(extensions.filter(({ code }) => code === COMMENT_CODE)));
  }
  return fields.with(changes);
};
