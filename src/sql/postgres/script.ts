import { MockerError } from '../../core/errors/mocker-error'
import type { Dialect } from '../script-dialect'
import { doubleQuote, singleQuote } from '../quote'

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' }

export const postgres: Dialect = {
  name: doubleQuote,
  text,
  date: singleQuote,
  bytes: (hex) => `decode('${hex}', 'hex')`,
  noColumns: 'DEFAULT VALUES',
  // Lets ids into a GENERATED ALWAYS column, and changes nothing for any other.
  values: 'OVERRIDING SYSTEM VALUE VALUES',
  hasDefault: true,
  maxLength: Infinity,
  settings: ["SET client_encoding = 'UTF8';"],
  finish: advanceSequences,
}

/** An E'' string means the same whatever standard_conforming_strings is. */
function text(value: string): string {
  if (value.includes('\0')) {
    const problem = 'has a NUL character, which PostgreSQL cannot store in text. Remove it.'
    throw new MockerError('WRITE_FAILED', problem)
  }
  const escaped = value.replace(/[\\\n\r]/g, (char) => ESCAPES[char])
  return (escaped === value ? '' : 'E') + singleQuote(escaped)
}

/** Moves serial and identity columns past the ids given, so the application's next insert fits. */
function advanceSequences(tables: string[]): string {
  const body = `
DECLARE c record;
BEGIN
  FOR c IN
    SELECT attrelid::regclass AS tbl, attname AS col,
      pg_get_serial_sequence(attrelid::regclass::text, attname) AS seq
    FROM pg_attribute
    WHERE attrelid = ANY (ARRAY[${tables.map(text).join(', ')}]::regclass[])
      AND atttypid = ANY (ARRAY['int2', 'int4', 'int8']::regtype[]) AND attnum > 0
  LOOP
    CONTINUE WHEN c.seq IS NULL;
    EXECUTE format('SELECT setval(%1$L, max(%2$I)) FROM %3$s HAVING max(%2$I) >= (SELECT last_value FROM %1$s)',
      c.seq, c.col, c.tbl);
  END LOOP;
END `
  let tag = 'sequences'
  while (body.includes(`$${tag}$`)) tag += '_'
  return `DO $${tag}$${body}$${tag}$;`
}
