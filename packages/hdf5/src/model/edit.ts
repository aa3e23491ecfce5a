// Changes the attributes of one object in an existing file.
import { NdError, type NdVec } from "ndvec";
import type { AttributeEdits } from "ndvec/format";
import { type OpenOptions, openSource, type Target } from "ndvec/io";
import { datasetOf } from "../dataset/open.ts";
import { removeAttribute, writeAttribute, writeFixedText } from "../groups/attribute-edits.ts";
import { AttributeView } from "../groups/attribute-view.ts";
import { attributeContent, attributeNames } from "../groups/attributes.ts";
import { isNetcdf, MISSING_MARKS, NETCDF_MARKS } from "../groups/netcdf.ts";
import type { Place } from "../groups/place.ts";
import type { Tree } from "../groups/tree.ts";
import { openTree } from "../open-tree.ts";
import { FileSession } from "../session.ts";
import { SCALE_ATTRIBUTES } from "../structures/dimension-scales.ts";
import { isHdf5 } from "../structures/signature.ts";
import { VERSION } from "./layout.ts";
import { isScale } from "./scales.ts";

function checkNotStructural(tree: Tree, place: Place, name: string): void {
  // Other conventions use the names CLASS and NAME too.
  const tiesScales =
    name === "CLASS" || name === "NAME" ? isScale(new AttributeView(tree, place)) : SCALE_ATTRIBUTES.has(name);
  const marksFile = place.path === "/" && [VERSION, ...NETCDF_MARKS].includes(name);
  if (!tiesScales && !marksFile) return;
  throw new NdError(
    "invalid-argument",
    `the attribute "${name}" is part of the file's structure, and cannot be edited`,
  );
}

/**
 * Keeps the form of an attribute that is replaced. netCDF, MATLAB and PyTables store text with a fixed length, and
 * programs that expect this fail on a variable-length string. netCDF stores a number as an array of one.
 */
function setInSameForm(tree: Tree, place: Place, name: string, value: NdVec): void {
  const old = attributeNames(tree, place).has(name) ? attributeContent(tree, place, name) : undefined;
  const isInNetcdf = isNetcdf(tree, place);
  const hasOneAxis = old ? `${old.shape}` === "1" : isInNetcdf && !value.is("string");
  const values = value.ndim === 0 && hasOneAxis ? value.reshape([1]) : value;
  const isFixed = old ? old.type.kind === "fixed-string" : isInNetcdf;
  if (isFixed && values.is("string") && values.size === 1) writeFixedText(tree, place, name, values);
  else writeAttribute(tree, place, name, values);
}

/** netCDF ignores a mark for missing values unless it has the type of its variable. */
function inTypeOfVariable(tree: Tree, place: Place, name: string, value: NdVec): NdVec {
  const isMark = MISSING_MARKS.includes(name) && tree.node(place).kind === "dataset";
  const dtype = isMark ? datasetOf(tree, place).dtype : undefined;
  if (!dtype || ![dtype, value.dtype].every((each) => /^(u?int|float)/.test(each))) return value;
  const mark = value.astype(dtype);
  if (dtype.startsWith("float") || mark.astype(value.dtype).equals(value)) return mark;
  throw new NdError("invalid-argument", `${name} must be a value of the dataset's type, ${dtype}`);
}

/** The mode "open" would create a file that is missing, and would not say what keeps a packed one from changing. */
async function checkIsPlainFile(path: string | URL, options: OpenOptions): Promise<void> {
  const source = await openSource(path, { ...options, gunzip: false });
  const isPlain = await isHdf5(source).finally(() => source.close());
  if (isPlain) return;
  throw new NdError("unsupported", `${source.name}: only a plain HDF5 file can be changed; unpack it first`);
}

/** Makes all the edits, or none if one is refused. */
export async function editHdf5(target: Target, edits: AttributeEdits, options: OpenOptions): Promise<void> {
  if (typeof target === "string" || target instanceof URL) await checkIsPlainFile(target, options);
  const tree = await openTree(target, { ...options, mode: "open" });
  const session = new FileSession(tree, options, { storesAtExit: false });
  const { path } = edits;
  try {
    session.change(path, () => {
      const place = tree.locate(path);
      for (const name of [...edits.delete, ...edits.set.map(({ name }) => name)]) checkNotStructural(tree, place, name);
      for (const name of edits.delete) {
        if (attributeNames(tree, place).has(name)) removeAttribute(tree, place, name);
        else session.warner(path)(`it has no attribute "${name}" to delete`);
      }
      for (const { name, value } of edits.set)
        setInSameForm(tree, place, name, inTypeOfVariable(tree, place, name, value));
    });
    options.signal?.throwIfAborted();
    await session.end("close");
  } finally {
    await session.end("abort");
  }
}
