import type { NumberType } from '../../import/description'

export function integerType(bits: number, unsigned = false): NumberType {
  const max = Math.min(2 ** (unsigned ? bits : bits - 1) - 1, Number.MAX_SAFE_INTEGER)
  return { kind: 'number', min: unsigned ? 0 : -max, max, places: 0 }
}

/** A double holds 15 digits, so a wider column is given no more. */
export function decimalType(precision: number, scale = 0, unsigned = false): NumberType {
  const whole = Math.min(precision - scale, 15)
  const places = Math.max(0, Math.min(scale, Math.max(6, -whole + 2), 15))
  const max = Number((10 ** whole - 10 ** -Math.min(places, 15 - whole)).toFixed(places))
  return { kind: 'number', min: unsigned ? 0 : -max, max, places }
}
