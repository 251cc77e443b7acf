import { foreign } from '../compile/foreign'
import { unpacksArgument } from '../compile/source-hints'
import type { Behaviour, Descriptor, RowContext } from '../compile/types'
import { invalid, mustBe } from '../errors/invalid'
import type { Help } from './help'

type UserFunction = (this: RowContext, ...args: unknown[]) => unknown

/** `{ function }`: the context is `this`, and an array passes `(index, length, itemsSoFar)`. */
export const call: Descriptor = {
  lenient: true,
  parse(spec, { place, at }) {
    if (typeof spec.function !== 'function') mustBe(place, 'function', 'a function', spec.function)
    const fn = spec.function as UserFunction
    if (unpacksArgument(fn)) {
      invalid(
        place,
        'function has the context as this. For an argument, drop { function: } round it.',
      )
    }
    return {
      code: fn,
      calls: true,
      compile: (run, node) =>
        foreign(run, node, (context) => {
          if (at) return fn.call(context)
          const { index, length, items } = run.item!
          // The live list keeps a long array linear; only one that is returned needs copying.
          const value = fn.call(context, index, length, items)
          return value === items ? items.slice() : value
        }),
    }
  },
}

/** A function as a field: the context is its argument, and `this`. */
export function bareFunction(fn: (this: RowContext, context: RowContext) => unknown): Behaviour {
  return {
    code: fn,
    calls: true,
    compile: (run, node) => foreign(run, node, (context) => fn.call(context, context)),
  }
}

export const functionHelp: Help = {
  input: { description: 'A function, called with the context as this.' },
  needsCode: true,
}
