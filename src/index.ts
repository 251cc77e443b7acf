import { defaultExport } from './core/builder/default-export'
import { Mocker, mocker } from './core/builder/mocker'

export default /* @__PURE__ */ defaultExport(mocker, Mocker)
export { Mocker, mocker }
export { MockerError, type MockerErrorCode } from './core/errors/mocker-error'
export type { MockerOptions, StreamOptions } from './core/types/builder'
export type { Context } from './core/types/context'
export type { InferDb } from './core/types/db'
export type { SchemaOf } from './core/types/schema-of'
