import { createRequire } from 'node:module'

/** mocker-data-generator 3.0.3's `mocker`. It needs tslib, and does not declare it. */
export const peer = createRequire(import.meta.url)('mocker-data-generator').default
