import { setOwn, type Plain } from '../../core/data/plain'

const DIGITS = /^\d+$/

/**
 * Types the text cells of a CSV table as FakeIt did: digits are a number, `{…}` is JSON, and all else
 * stays text. A column keeps its digits as text if any of them would change by becoming a number.
 */
export function typeCells(rows: Plain[]): void {
  for (const name of Object.keys(rows[0] ?? {})) {
    const cells = rows.map((row) => row[name] as string)
    const exact = cells.every((cell) => !DIGITS.test(cell) || `${Number(cell)}` === cell)
    cells.forEach((cell, i) => {
      setOwn(rows[i], name, exact && DIGITS.test(cell) ? Number(cell) : objectOrText(cell))
    })
  }
}

function objectOrText(cell: string): unknown {
  try {
    return cell.startsWith('{') ? JSON.parse(cell) : cell
  } catch {
    return cell
  }
}
