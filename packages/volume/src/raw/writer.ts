import { writeRaw } from "ndvec/io";
import { axesOf } from "../image/axes.ts";
import type { Codec, FileSpec, Meaning } from "../image/contract.ts";
import { describedRows } from "../image/row-order.ts";
import { encodeInfo, quotedIfNeeded, sizesInOneUnit, sliceLayout } from "./info-file.ts";

export const create: Codec["create"] = (sink, spec, data) => {
  const { sink: samples, name: filename } = data as NonNullable<typeof data>;
  const description = describedRows(spec.description, spec.isBottomUp);
  const text = new TextEncoder().encode(encodeInfo({ ...spec, filename, description }));
  return {
    write: (z, slice) => writeRaw(samples, sliceLayout(spec, z, true), [0, 0, 0], slice),
    finish: () => sink.write(0, text),
  };
};

export function kept({ axes, isBottomUp, name = "", description = "" }: FileSpec): Meaning {
  const sizes = sizesInOneUnit(axes);
  const fits = (line: string): boolean => quotedIfNeeded(line) !== undefined;
  return {
    axes: fits(sizes.unit ?? "") ? axesOf(sizes) : undefined,
    isBottomUp,
    name: fits(name) ? name : undefined,
    description: description.split("\n").every((line) => line && fits(line)) ? description : undefined,
  };
}
