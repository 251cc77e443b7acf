/** What went wrong, for programs. The message is for people and may change. */
export type MockerErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_SCHEMA'
  | 'INVALID_COUNT'
  | 'INVALID_FILE'
  | 'UNKNOWN_GENERATOR'
  | 'UNKNOWN_TABLE'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_TRAIT'
  | 'NOT_ENOUGH_ROWS'
  | 'NOT_ENOUGH_VALUES'
  | 'CYCLE'
  | 'LIMIT'
  | 'ASYNC_FIELD'
  | 'FIELD_FAILED'
  | 'FIELD_REQUIRED'
  | 'HOOK_FAILED'
  | 'CLEANUP_FAILED'
  | 'TABLE_NOT_KEPT'
  | 'NOT_SHARDABLE'
  | 'ABORTED'
  | 'WRITE_FAILED'
  | 'DATABASE_FAILED'
  | 'MISSING_PACKAGE'

/** Where an error arose. */
export interface Place {
  entity?: string
  path?: string
  row?: number
}

/**
 * Everything that mockweave throws. The message says where, what, and what to do.
 *
 * @example
 * try {
 *   mock.buildSync()
 * } catch (error) {
 *   if (error instanceof MockerError) console.log(error.code, error.entity, error.path)
 * }
 */
export class MockerError extends Error {
  override readonly name = 'MockerError'
  readonly code: MockerErrorCode
  readonly entity?: string
  /** The field, from the root of the row: `address.city`, `items[].sku`. */
  readonly path?: string
  /** The row's index in its table. */
  readonly row?: number
  /** Where in a model or input file, when it comes from one. Lines and columns count from 1. */
  declare file?: string
  declare line?: number
  declare column?: number

  constructor(code: MockerErrorCode, problem: string, details: Place & { cause?: unknown } = {}) {
    const { entity, path, row } = details
    const place = [entity, path].filter(Boolean).join('.')
    super(
      (place && `${place}: `) + problem + (row === undefined ? '' : ` (row ${row})`),
      'cause' in details ? { cause: details.cause } : undefined,
    )
    this.code = code
    this.entity = entity
    this.path = path || undefined
    this.row = row
  }
}
