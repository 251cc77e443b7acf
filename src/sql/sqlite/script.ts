import { hexOf } from '../../core/data/bytes'
import type { Dialect } from '../script-dialect'
import { doubleQuote, singleQuote } from '../quote'

export const sqlite: Dialect = {
  name: doubleQuote,
  // SQLite has no escapes, a NUL ends its input, and its shell drops a CR at the end of a line.
  text: (text) =>
    /\0|\r\n/.test(text)
      ? `CAST(X'${hexOf(new TextEncoder().encode(text))}' AS TEXT)`
      : singleQuote(text),
  date: singleQuote,
  bytes: (hex) => `X'${hex}'`,
  noColumns: 'DEFAULT VALUES',
  values: 'VALUES',
  hasDefault: false,
  maxLength: 500_000,
  settings: [],
  // It ends by itself at COMMIT, when the keys are checked.
  cycle: ['PRAGMA defer_foreign_keys = ON;\n', ''],
}
