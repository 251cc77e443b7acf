import type { Behaviour } from '../compile/node'
import { drawIndex, type Distribution } from '../random/distribution'

/**
 * What `int`, `float` and `date` share: the whole numbers from `low` to `high`, each worth `step` in
 * the field's own units, turned into values by `toValue`.
 */
export function steppedRange(
  low: number,
  high: number,
  step: number,
  distribution: Distribution | undefined,
  toValue: (steps: number) => unknown,
): Behaviour {
  const size = high - low + 1
  return {
    size,
    skewed: !!distribution,
    space: size > 2 ** 52 ? undefined : () => ({ size, at: (index) => toValue(low + index) }),
    compile(run, node) {
      const { random } = run
      const key = run.key(node)
      return () => {
        random.seek(key)
        return toValue(low + drawIndex(random, distribution, size, low * step, step))
      }
    },
  }
}
