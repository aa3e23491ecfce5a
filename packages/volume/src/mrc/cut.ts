// The fields of an MRC header for a part of its array.
import type { ScanCodec } from "../scan/contract.ts";
import { type FieldValue, OwnFields } from "../scan/fields.ts";
import { SPATIAL } from "../scan/geometry.ts";
import { PREFIX } from "./layout.ts";

export const cut: ScanCodec["cut"] = (attributes, cuts, { array, onLoss }) => {
  const fields = new OwnFields(PREFIX, attributes);
  const spatial = SPATIAL.map((name) => cuts[array.axes.findIndex((axis) => axis.name === name)]);
  const steps = spatial.map((each) => Math.abs(each?.step ?? 1));
  const changes: Record<string, FieldValue> = {
    start: fields.numbers("start", 3)?.map((index, i) => Math.round((index + (spatial[i]?.start ?? 0)) / steps[i])),
    sampling: fields.numbers("sampling", 3)?.map((count, i) => count / steps[i]),
  };
  if ((changes.sampling as number[] | undefined)?.some((count) => !Number.isInteger(count))) {
    onLoss("its unit cell and space group are left out, since the step does not divide the cell");
    Object.assign(changes, { sampling: undefined, ispg: undefined });
  }

  // An extended header holds either the symmetry of a crystal, or a record for each section.
  const isSymmetry = fields.text("exttyp") === "CCP4" || (fields.number("ispg") ?? 0) % 400 > 1;
  const sectionAxes = array.shape.length - (array.axes.at(-1)?.name === "c" ? 3 : 2);
  const keepsSections = cuts
    .slice(0, sectionAxes)
    .every(({ count, step }, i) => count === array.shape[i] && step === 1);
  if (fields.bytes("extended_header") && !isSymmetry && !keepsSections) {
    onLoss("its extended MRC header is left out, since it describes all sections");
    Object.assign(changes, { extended_header: undefined, exttyp: undefined });
  }
  return fields.with(changes);
};
