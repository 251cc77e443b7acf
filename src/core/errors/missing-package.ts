import { MockerError } from './mocker-error'

/** Refuses a task, such as "Loading SQLite", whose optional peer is not installed. */
export function missingPackage(name: string, task: string, otherwise = ''): never {
  const problem = `${task} needs the package "${name}". Install it in this project: npm install --save-dev ${name}${otherwise}`
  throw new MockerError('MISSING_PACKAGE', problem)
}
