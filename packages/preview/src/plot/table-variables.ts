// The variables of a table are its numeric columns.
import { type Column, shapeSize } from "ndvec";
import { columnNames, type TableItem, withRows } from "ndvec/format";
import { asDoubles, indexVariable, isNumeric, MAX_ELEMENTS, upTo, type Variable } from "../variable.ts";

/** All elements of a column in one list, row after row. */
function columnElements({ values, nulls }: Column): Float64Array {
  const elements = asDoubles(Array.isArray(values) ? values[0] : values);
  const flags = nulls?.elements();
  return flags ? elements.map((value, i) => (flags[i] ? NaN : value)) : elements;
}

function columnVariables(item: TableItem, column: number, name: string): Variable[] {
  const { dtype, shape, variableLength, unit } = item.columns[column];
  const size = shapeSize(shape);
  if (!isNumeric(dtype) || variableLength || size > MAX_ELEMENTS) return [];
  return upTo(size).map((element) => ({
    name: size > 1 ? `${name}[${element}]` : name,
    unit,
    role: "data",
    length: item.rowCount,
    async read(rows, { signal } = {}) {
      const result = new Float64Array(rows.count);
      let done = 0;
      for await (const batch of withRows(item, rows).batches({ columns: [column], signal })) {
        const elements = columnElements(batch.columns[0]);
        for (let row = 0; row < batch.rowCount; row++) result[done++] = elements[row * size + element];
      }
      return result;
    },
  }));
}

/** Archives often store a spectrum as a table of one row, whose cells are the lists. */
function cellVariables(item: TableItem, names: string[]): Variable[] {
  const sizes = item.columns.map(({ dtype, shape }) => (isNumeric(dtype) ? shapeSize(shape) : 0));
  const length = Math.max(0, ...sizes);
  const columns = upTo(sizes.length).filter((column) => sizes[column] === length);
  return columns.map((column) => ({
    name: names[column],
    unit: item.columns[column].unit,
    role: "data",
    length,
    async read({ start, step, count }, { signal } = {}) {
      const elements = columnElements((await item.read({ columns: [column], signal })).columns[0]);
      return new Float64Array(count).map((_, i) => elements[start + i * step]);
    },
  }));
}

export function tableVariables(item: TableItem): Variable[] {
  const names = columnNames(item.columns);
  const data =
    item.rowCount === 1 ? cellVariables(item, names) : names.flatMap((name, i) => columnVariables(item, i, name));
  return data.length > 0 ? [indexVariable(data[0].length), ...data] : [];
}
