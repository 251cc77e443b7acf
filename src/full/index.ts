import { defaultExport } from '../core/builder/default-export'
import { Mocker, mocker } from './mocker'

export default /* @__PURE__ */ defaultExport(mocker, Mocker)
export * from '../index'
export { Mocker, mocker }
export type { FullFaker } from './library-types'
export type { Like } from './like/types'
// eslint-disable-next-line no-restricted-imports -- Only the entry reaches this far out.
export { fromSchema } from '../import/from-schema/from-schema'
