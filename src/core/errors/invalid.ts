import { MockerError, type Place } from './mocker-error'
import { show } from './show'
import { suggest } from './suggest'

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

/** Refuses a mistyped option. Other unknown keys pass, as they did in mocker-data-generator. */
export function checkOptions(options: unknown, owner: string, known: string[]): void {
  if (options !== undefined && Object(options) !== options)
    badArgument(`${owner}'s argument`, `{ ${known.join(', ')} }`, options)
  for (const key in options as object) {
    const near = !known.includes(key) && suggest(key, known)
    if (near) throw new MockerError('INVALID_ARGUMENT', `${owner} has no option "${key}".${near}`)
  }
}
