export { Mocker, mocker, mocker as default } from './builder/mocker'
export { MockerError, type MockerErrorCode } from './errors/mocker-error'
export type { MockerOptions, StreamOptions } from './types/builder'
