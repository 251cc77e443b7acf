import type { Type } from '../../import/description'
import type { Column } from '../../sql/catalog'
import { SPATIAL, type MysqlColumn } from '../../sql/mysql/values'
import { tokensOf } from '../../sql/tokens'
import { stringIn } from '../checks/standard-sql'
import { decimalType, integerType } from './number-types'

const BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, bigint: 64 }
const sizesIn = (type: string): number[] => /\((.*)\)/.exec(type)?.[1].split(',').map(Number) ?? []

export function mysqlType(column: MysqlColumn): Type {
  const { base, type } = column
  if (base === 'enum' || base === 'set') {
    const strings = tokensOf(type, 'mysql').filter((token) => token.startsWith("'"))
    const item: Type = { kind: 'enum', members: strings.map((it) => stringIn(it, 'mysql')) }
    return base === 'set' ? { kind: 'list', item, joined: ',' } : item
  }
  if (SPATIAL.test(base)) return { kind: 'text', format: `geometry:${base}` }
  if (column.form === 'boolean') return { kind: 'boolean' }
  if (base === 'bit') return integerType(sizesIn(type)[0], true)
  if (base === 'year') return { kind: 'number', min: 1901, max: 2155, places: 0 }
  if (/^(uuid|inet[46])$/.test(base)) return { kind: 'text', format: base.replace('inet', 'ipv') }
  if (base === 'tinytext') return { kind: 'text', length: 63 }
  if (base === 'vector') return { kind: 'bytes', length: 4 * sizesIn(type)[0], fixed: true }
  return declaredType(column)
}

/** By the words in a type's name, which is also how SQLite reads one. */
export function declaredType({ type: spelling, form, dates }: Column): Type {
  const type = spelling.toLowerCase()
  const [size, scale] = sizesIn(type)
  const unsigned = type.includes('unsigned')
  switch (form) {
    case 'json':
    case 'boolean':
      return { kind: form }
    case 'time':
      if (type === 'date' && (dates ?? 'iso') === 'iso')
        return { kind: 'time', unit: 'day', text: true }
      return { kind: 'time', unit: 'instant' }
    case 'bytes':
      return { kind: 'bytes', length: size, fixed: type.startsWith('binary') }
    case 'number':
      if (type.includes('int')) return integerType(BITS[/\w*int/.exec(type)![0]] ?? 32, unsigned)
      if (scale !== undefined || (size && /dec|num/.test(type)))
        return decimalType(size, scale, unsigned)
      return {
        kind: 'number',
        min: unsigned ? 0 : undefined,
        places: /dec|num/.test(type) ? 2 : undefined,
      }
    case 'text':
      if (/^time\b/.test(type)) return { kind: 'time', unit: 'clock' }
      if (/^(uuid|guid|uniqueidentifier)/.test(type)) return { kind: 'text', format: 'uuid' }
      return { kind: 'text', length: size || undefined, fixed: !!size && /^n?char\b/.test(type) }
  }
}
