export * from '../index'
export { Mocker, mocker, mocker as default } from './mocker'
export type { FullFaker } from './library-types'
