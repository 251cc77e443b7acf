import { MockerError, type Place } from './mocker-error'
import { show } from './show'

/** Refuses a schema. */
export function invalid(place: Place, problem: string): never {
  throw new MockerError('INVALID_SCHEMA', problem, place)
}

/** Refuses a value in a schema, saying what belongs there. */
export function mustBe(place: Place, name: string, wanted: string, value: unknown): never {
  return invalid(place, `${name} must be ${wanted}, not ${show(value)}.`)
}

/** Refuses an argument or option of a function, saying what belongs there. */
export function badArgument(name: string, wanted: string, value: unknown): never {
  throw new MockerError('INVALID_ARGUMENT', `${name} must be ${wanted}, not ${show(value)}.`)
}
