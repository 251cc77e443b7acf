import type { ScriptDialect } from '../script-dialect'
import { doubleQuote, hexLiteral, singleQuote } from '../quote'
import { textLiteral } from './values'

export const sqlite: ScriptDialect = {
  name: doubleQuote,
  text: textLiteral,
  date: singleQuote,
  bytes: hexLiteral,
  noColumns: 'DEFAULT VALUES',
  values: 'VALUES',
  hasDefault: false,
  maxLength: 500_000,
  settings: [],
  // It ends by itself at COMMIT, when the keys are checked.
  cycle: ['PRAGMA defer_foreign_keys = ON;\n', ''],
}
