import { compileNode } from '../compile/compile-node'
import { aside, type Descriptor } from '../compile/node'
import { filledList } from '../data/settings'
import { invalid } from '../errors/invalid'
import { parseWeights } from '../random/weights'

export const oneOf: Descriptor = {
  options: ['weights'],
  parse(spec, site) {
    const { place, env } = site
    const inner = Array.from(filledList(spec.oneOf, 'oneOf', place), (choice, i) =>
      env.parse(choice, aside(site, i, true)),
    )
    if (inner.some((node) => node.virtual || (node.optional && !site.at?.length))) {
      invalid(place, 'a choice cannot be virtual or optional here. Put that beside oneOf.')
    }
    const draw = parseWeights(spec.weights, inner.length, place)
    return {
      inner,
      compile(run, node) {
        const { random } = run
        const choiceKey = run.key(node)
        const steps = inner.map((choice) => compileNode(choice, run))
        return (holder, key) => {
          random.seek(choiceKey)
          return steps[draw(random)](holder, key)
        }
      },
    }
  },
}
