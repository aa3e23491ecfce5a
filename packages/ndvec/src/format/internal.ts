// What only our own packages need of `ndvec/format`. These keep working, but are not in the manual or the API reference.
export { resolveSlice } from "../layout.ts";
export { AttributeReader } from "./attribute-reader.ts";
export { type AxisCoordinates, decimalOfFloat32, evenSteps, readCoordinates } from "./coordinates.ts";
export { droppedAxisAttributes } from "./cut.ts";
export { limitsForDeclaredSize, openWithDeclaredSize } from "./declared-size.ts";
export { normalPath, onlyItem } from "./items.ts";
export { loneAxisAttributes } from "./lone-axis.ts";
export { misfits, physicalValues, scalingOf, survivesFloat32 } from "./packing.ts";
export { parseRowOrder, ROW_ORDER, rowAxisOf, rowOrderToStore } from "./row-order.ts";
export { arrayAsTable, columnNames, findColumns, uniqueNames, withColumns, withRows } from "./tables.ts";
export { TokenReader } from "./token-reader.ts";
export { asFloat64, withShape } from "./views.ts";
export { nameWrongChecksum, notableAttributes, plainUnit, readablePart, scalingLeftOut, whatItIs } from "./writing.ts";
