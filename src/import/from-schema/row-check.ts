import type { Check, Issue } from '../../core/compile/types'
import { isPlain, isThenable, setOwn, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { repeatsIn } from './repeats'
import type { Source } from './source'
import type { StandardIssue, StandardResult } from './standard'

/**
 * Has the validator judge a row, and gives a row that passes the validator's output. `known` lists
 * the validator's own keys: the others were added by the user, and a strict validator would refuse them.
 */
export function rowCheck(validate: Source['validate'], known: Set<string> | undefined): Check {
  return (row, node, run, keys) => {
    const input = known && isPlain(row) ? only(known, row) : row
    const settle = ({ issues, value }: StandardResult): Issue[] | undefined => {
      if (issues) return Array.from(issues, plainIssue)
      if (value === input) return undefined
      const repeats = isPlain(row) && isPlain(value) && repeatsIn(row, value, node, run, keys)
      if (repeats) return repeats
      takeOutput(row, input, value)
    }
    const result = validate(input)
    return isThenable(result)
      ? Promise.resolve(result).then(settle)
      : settle(result as StandardResult)
  }
}

function only(known: Set<string>, row: Plain): Plain {
  for (const key in row) {
    if (!known.has(key))
      return Object.fromEntries(Object.entries(row).filter(([one]) => known.has(one)))
  }
  return row
}

function plainIssue({ message, path = [] }: StandardIssue): Issue {
  return {
    message,
    path: Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)),
  }
}

/** Applies defaults and transforms to the row itself, which other rows may already refer to. */
function takeOutput(row: unknown, input: unknown, output: unknown): void {
  if (Array.isArray(row) && Array.isArray(output)) return void row.splice(0, Infinity, ...output)
  if (!isPlain(row) || !isPlain(output)) {
    const problem =
      'the validator turns the whole row into another kind of value, which a table cannot hold. Give fromSchema the validator from before that transform.'
    throw new MockerError('INVALID_SCHEMA', problem)
  }
  for (const key in input as Plain) if (!(key in output)) delete row[key]
  for (const key in output) if (row[key] !== output[key]) setOwn(row, key, output[key])
}
