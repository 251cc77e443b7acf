import type { Reference, TableOutline } from '../../../src/core/rows/describe'
import type { SchemaKind } from '../paste/schema-kind'
import type { Language, Sketch } from '../saved/sketch'

/** What the page can ask of the worker. The database stays there; only what is shown comes over. */
export interface Api {
  build(sketch: Sketch, locales: LocaleData): Promise<Outcome>
  /** `parser` is the text of a script from `parsers/`, if that kind of schema needs one. */
  convert(kind: SchemaKind, text: string, language: Language, parser: string): Conversion
  cells(table: string, start: number, end: number): Piece[][][]
  json(table: string, start: number, end: number): Piece[]
  charts(table: string): Chart[]
  download(format: Format, table: string): { content: Blob; escaped: number }
}

export interface Call {
  method: keyof Api
  args: unknown[]
}

export type Reply = { result: unknown } | { error: string }

/** For each loaded locale, its definitions and those that it falls back on before English. */
export type LocaleData = Record<string, object[]>

export type Outcome = { database: Database } | { problem: Problem } | { needsLocale: string }

export type Conversion = { text: string; warnings: string[] } | { problem: Problem }

export interface Database {
  warnings: Problem[]
  tables: Table[]
  milliseconds: number
  /** The seed that was used, if any. */
  seed?: string
  /** The seed that the model's text sets, if any. */
  ownSeed?: string
}

export interface Table extends Pick<TableOutline, 'name' | 'columns'> {
  rows: number
  keys: Key[]
}

/** A field whose value leads to a row. */
export interface Key extends Pick<Reference, 'kind' | 'path' | 'column' | 'table' | 'get'> {
  /** Another field picked the row, and this one has its key from there. */
  copied?: boolean
}

/** A mistake in the model, and where in its text. */
export interface Problem {
  message: string
  from?: number
  to?: number
}

/** A run of text in a printed value. */
export interface Piece {
  text: string
  kind?: 'key' | 'string' | 'number' | 'keyword' | 'date' | 'absent'
  /** The row that it refers to. */
  link?: RowAddress
}

export interface RowAddress {
  table: string
  row: number
}

export interface Chart {
  /** A histogram's bars are ranges in order; the others are the commonest values. */
  kind: 'histogram' | 'top'
  type: string
  bars: { label: string; count: number }[]
  /** A histogram's two ends. */
  range?: [string, string]
  distinct: number
  /** Rows where it is null or left out. */
  empty: number
  total: number
}

export type Format = 'json' | 'csv' | 'postgres' | 'mysql' | 'sqlite'
