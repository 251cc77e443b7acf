/**
 * A column's name as a field's. The engine would run what stands before a comma as a condition, and
 * no path can hold both a bracket or dot and a quote.
 */
export function fieldName(column: string): string {
  if (column === '__proto__' || column === '') return `${column}_`
  return column.replace(/[.[\]]/.test(column) ? /[,"]/g : /,/g, '_')
}

/** The path that reads these columns, each within the one before. */
export function pathTo(...columns: string[]): string {
  return columns
    .map(fieldName)
    .map((name, i) =>
      /[.[\]]|^(?:now$|[+-]?\d)/.test(name) ? `["${name}"]` : i > 0 ? `.${name}` : name,
    )
    .join('')
}

/** `wanted`, or a name like it that is not taken. */
export function freeName(wanted: string, taken: { name: string }[]): string {
  let name = wanted
  while (taken.some((other) => other.name === name)) name += '_'
  return name
}
