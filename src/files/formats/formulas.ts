/** Spreadsheets skip white space before the sign, and some take the full-width signs too. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/
const PLAIN_NUMBER = /^'*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/**
 * Whether a cell gets a leading `'`, which keeps a spreadsheet from running it. One that has it
 * already gets another, so that a reader can always take one off.
 */
export function needsFormulaGuard(text: string): boolean {
  return FORMULA.test(text) && !PLAIN_NUMBER.test(text)
}

export function withoutFormulaGuard(cell: string): string {
  return cell[0] === "'" && needsFormulaGuard(cell) ? cell.slice(1) : cell
}
