/** A model as plain data: rows are [lower, terms, upper] and columns are [cost, lower, upper], by name. */
export function plain(model) {
  const { sense, constant, integers, rowNames, columnNames, matrix } = model;
  const terms = rowNames.map(() => []);
  for (const [j, name] of columnNames.entries()) {
    for (let p = matrix.columnStart[j]; p < matrix.columnStart[j + 1]; p++)
      terms[matrix.rowIndex[p]].push([name, matrix.values[p]]);
  }
  const rows = rowNames.map((name, i) => [name, [model.rowLower[i], Object.fromEntries(terms[i]), model.rowUpper[i]]]);
  const columns = columnNames.map((name, j) => [
    name,
    [model.objective[j], model.columnLower[j], model.columnUpper[j]],
  ]);
  return {
    sense,
    constant,
    integers,
    rowNames,
    columnNames,
    rows: Object.fromEntries(rows),
    columns: Object.fromEntries(columns),
  };
}
