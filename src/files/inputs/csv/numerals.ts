export type DecimalMark = '.' | ','

/** No sign but a minus, no leading zero and no bare exponent: `+47…`, `01234` and `12e3` are codes. */
function numerals(mark: DecimalMark, group: DecimalMark): RegExp {
  const whole = String.raw`0|[1-9]\d*|[1-9]\d{0,2}(?:[${group}'’\u00A0\u202F]\d{3})+`
  const fraction = String.raw`[${mark}]\d+`
  return new RegExp(String.raw`^[-−]?(?:(?:${whole})(?:${fraction})?|${fraction})(?:[eE][+-]\d+)?$`)
}

const NUMERALS = { '.': numerals('.', ','), ',': numerals(',', '.') }
/** It would pass as grouped thousands. */
const IP_ADDRESS = /^\d{1,3}(?:\.\d{3}){3}$/

/** True when a cell is a number that keeps its whole part exactly. */
export function isNumber(cell: string, mark: DecimalMark): boolean {
  if (!NUMERALS[mark].test(cell) || IP_ADDRESS.test(cell)) return false
  if (/e/i.test(cell)) return Number.isFinite(toNumber(cell, mark))
  return cell.length < 16 || Math.abs(toNumber(cell, mark)) <= Number.MAX_SAFE_INTEGER
}

export function toNumber(cell: string, mark: DecimalMark): number {
  const bare = cell.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '')
  return Number(bare.replace(',', '.').replace('−', '-'))
}

/** Looser than `isNumber`: whatever nobody would call a column. */
export function isDigits(cell: string): boolean {
  return /^\s*[+-]?\d[\d.,]*\s*$/.test(cell)
}
