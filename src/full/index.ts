export * from '../index'
export { Mocker, mocker, mocker as default } from './mocker'
