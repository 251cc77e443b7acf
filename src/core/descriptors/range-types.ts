import type { Node, Ref, Run } from '../compile/types'
import type { Distribution } from '../random/distribution'

/** The first and the last of some whole numbers of steps or, with no steps, of some numbers. */
export interface Span {
  low: number
  high: number
}

/** What `int`, `float` and `date` share. */
export interface Range extends Span {
  /** What a step is worth in the field's own units. 0 when there are no steps. */
  step: number
  distribution: Distribution | undefined
  toValue(steps: number): unknown
  /** For ends that depend on the row: the paths that it lies between, and a step that sets a span. */
  bounds?: {
    above: Ref[]
    below: Ref[]
    strict: boolean
    compile(run: Run, node: Node, span: Span): () => void
  }
}
