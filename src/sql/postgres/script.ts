import type { ScriptDialect } from '../script-dialect'
import { doubleQuote } from '../quote'
import { advanceInScript } from './sequences'
import { literal, OVERRIDING } from './syntax'
import type { PgType } from './types'
import { encode, withoutNul } from './values'

const typeCalled = (name: string): PgType => ({ name, modifiers: [], delimiter: ',', checks: [] })
const arrayOf = (name: string): PgType => ({ ...typeCalled(`_${name}`), item: typeCalled(name) })
const ARRAYS = { array: arrayOf('text'), 'json[]': arrayOf('json') }

export const postgres: ScriptDialect = {
  name: doubleQuote,
  text: (text) => literal(withoutNul(text)),
  date: literal,
  bytes: (hex) => `decode('${hex}', 'hex')`,
  array: (list, type) => literal(encode(list, { base: ARRAYS[type] })!),
  noColumns: 'DEFAULT VALUES',
  values: `${OVERRIDING} VALUES`,
  hasDefault: true,
  maxLength: Infinity,
  settings: ["SET client_encoding = 'UTF8';"],
  finish: advanceInScript,
}
