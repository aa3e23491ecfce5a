// The two transforms of a header, from and to the one affine of an array.
import type { HeaderRequest } from "../scan/contract.ts";
import { type FieldValue, unlessDefault } from "../scan/fields.ts";
import { affineOf, determinant, type Frame, frameOf, isInvertible, isSameFrame } from "../scan/geometry.ts";
import { type Header, SCANNER_CODE } from "./layout.ts";
import { frameOfQform, qformOf } from "./quaternion.ts";

/** The rows of a 4 × 4 matrix. */
export function rowsOf(numbers: readonly number[]): number[][] {
  return [0, 4, 8, 12].map((start) => numbers.slice(start, start + 4));
}

/** The voxel sizes of a qform. As in the reference library, one that is not above 0 counts as 1. */
function spacingsOf(header: Header): number[] {
  return header
    .decimals("pixdim")
    .slice(1, 4)
    .map((size) => Math.abs(size) || 1);
}

/** Whether a qform says nothing but what the sform does, as nearly as its single precision can. */
function qformMatchesSform(sform: Frame, qform: Frame, spacings: number[]): boolean {
  const derived = qformOf(sform, spacings);
  const stored = derived && frameOfQform({ ...derived, quatern: derived.quatern.map(Math.fround) }, spacings);
  return stored !== undefined && (isSameFrame(sform, qform) || isSameFrame(stored, qform));
}

/** The affine, which is the sform or else the qform, and the fields that give both transforms back. */
export function readOrientation(
  header: Header,
  unit: string | undefined,
  warn: (message: string) => void,
): { affine?: number[][]; fields: Record<string, FieldValue> } {
  const stated = (name: "sform" | "qform", frame: Frame): Frame | undefined => {
    if (header.get(`${name}_code`) <= 0) return undefined;
    if (isInvertible(frame)) return frame;
    warn(`its ${name} is singular, and is not used`);
    return undefined;
  };
  const spacings = spacingsOf(header);
  const qfac = header.get("pixdim") < 0 ? -1 : 1;
  const quaternion = { quatern: header.list("quatern"), qoffset: header.decimals("qoffset"), qfac };
  const qform = stated("qform", frameOfQform(quaternion, spacings));
  const sform = stated("sform", frameOf(rowsOf(header.decimals("srow")), "RAS"));
  const frame = sform ?? qform;
  if (!frame) return { fields: {} };
  if (qform && determinant(frame.directions) * determinant(qform.directions) < 0) {
    warn("its sform and its qform are mirror images, so programs disagree about left and right; the sform is used");
  }
  const inRas = (each: Frame): number[][] => affineOf(each, "RAS", [unit, unit, unit]);
  const usualCode = qform || qformOf(frame, spacings) ? SCANNER_CODE : 0;
  const fields = {
    sform_code: unlessDefault(SCANNER_CODE, sform ? header.get("sform_code") : 0),
    qform_code: unlessDefault(usualCode, qform ? header.get("qform_code") : 0),
    qform: sform && qform && !qformMatchesSform(sform, qform, spacings) ? inRas(qform) : undefined,
  };
  return { affine: inRas(frame), fields };
}

/** Sets both transforms, in a header that has its voxel sizes. Some programs read only the one, and some the other. */
export function writeOrientation(header: Header, { array, fields, onLoss }: HeaderRequest, unit?: string): void {
  if (!array.affine) return;
  const inUnit = (affine: number[][]): Frame => frameOf(affine, "RAS", [unit, unit, unit]);
  const { directions, origin } = inUnit(array.affine);
  const other = fields.numbers("qform", 16);
  const qformCode = fields.number("qform_code") ?? SCANNER_CODE;
  const qform = qformCode > 0 && qformOf(inUnit(other ? rowsOf(other) : array.affine), spacingsOf(header));
  if (other && !qform) onLoss("its qform is left out, since it does not agree with the voxel size");
  const sformCode = fields.number("sform_code") ?? SCANNER_CODE;
  header.set({
    // Without an sform, the qform has to be the affine.
    sform_code: sformCode > 0 || (qform && !other) ? sformCode : qformCode || SCANNER_CODE,
    srow: [0, 1, 2].flatMap((i) => [...directions, origin].map((vector) => vector[i])),
  });
  if (qform)
    header.set({ qform_code: qformCode, quatern: qform.quatern, qoffset: qform.qoffset, pixdim: [qform.qfac] });
}
