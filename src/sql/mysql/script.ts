import type { ScriptDialect } from '../script-dialect'
import { backtick, hexLiteral, singleQuote } from '../quote'
import { temporalText } from './values'

const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\0': '\\0',
  '\n': '\\n',
  '\r': '\\r',
  '\x1a': '\\Z',
}

export const mysql: ScriptDialect = {
  name: backtick,
  // A doubled quote ends no string in any SQL mode, as a backslashed one could.
  // eslint-disable-next-line no-control-regex
  text: (text) => singleQuote(text.replace(/[\\\0\n\r\x1a]/g, (char) => ESCAPES[char])),
  date: (iso) => singleQuote(temporalText(iso, 'datetime')),
  bytes: hexLiteral,
  noColumns: '() VALUES ()',
  values: 'VALUES',
  hasDefault: true,
  // Well inside the smallest max_allowed_packet that a server has by default.
  maxLength: 500_000,
  settings: [
    'SET NAMES utf8mb4;',
    "SET time_zone = '+00:00';",
    // Without NO_AUTO_VALUE_ON_ZERO, an id of 0 would be given another value.
    "SET sql_mode = CONCAT(REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', ''), ',NO_AUTO_VALUE_ON_ZERO');",
  ],
  cycle: [
    'SET @checks = @@foreign_key_checks, foreign_key_checks = 0;\n',
    'SET foreign_key_checks = @checks;\n',
  ],
}
