import { compileNode } from '../compile/compile-node'
import { aside, nodesUnder } from '../compile/node'
import type { Descriptor, Step } from '../compile/types'
import { filledList } from '../data/settings'
import { invalid } from '../errors/invalid'
import type { MockerError } from '../errors/mocker-error'
import { parseWeights } from '../random/weights'
import { FIELD, WEIGHTS, type Help } from './help'

export const oneOf: Descriptor = {
  options: ['weights', 'byIndex'],
  late: ['byIndex'],
  parse(spec, site) {
    const { place, env } = site
    const inner = Array.from(filledList(spec.oneOf, 'oneOf', place), (choice, i) =>
      env.parse(choice, aside(site, i, true)),
    )
    if (inner.some((node) => node.virtual || (node.optional && !site.at?.length))) {
      invalid(place, 'a choice cannot be virtual or optional here. Put that beside oneOf.')
    }
    if (spec.byIndex && !site.scope)
      invalid(place, 'byIndex is for the items of an array. Remove it.')
    const draw = parseWeights(spec.weights, inner.length, place)
    return {
      inner,
      compile(run, node) {
        const { random } = run
        const choiceKey = run.key(node)
        const steps = inner.map((choice) => compileNode(choice, run))
        const mayRunOut = inner.map((choice) =>
          nodesUnder(choice).some(({ unique, at }) => unique && at),
        )
        const weights = spec.weights as number[] | undefined
        /** A choice that has used up its unique values is passed over, for the next that has not. */
        const take = (choice: number, left: number, ...target: Parameters<Step>): unknown => {
          const bookmark = run.bookmark()
          try {
            return steps[choice](...target)
          } catch (error) {
            if (!mayRunOut[choice] || (error as MockerError).code !== 'NOT_ENOUGH_VALUES')
              throw error
            run.moveTo(bookmark)
            while (left-- > 0) {
              choice = (choice + 1) % steps.length
              if (weights?.[choice] !== 0) return take(choice, left, ...target)
            }
            throw error
          }
        }
        return (holder, key) => {
          random.seek(choiceKey)
          const choice = spec.byIndex ? Math.min(run.item!.index, steps.length - 1) : draw(random)
          return mayRunOut[choice]
            ? take(choice, steps.length - 1, holder, key)
            : steps[choice](holder, key)
        }
      },
    }
  },
}

export const oneOfHelp: Help = {
  input: { description: 'One of these schemas.', type: 'array', minItems: 1, items: FIELD },
  options: {
    weights: WEIGHTS,
    byIndex: { description: 'In an array, item n takes choice n, or the last.', type: 'boolean' },
  },
}
