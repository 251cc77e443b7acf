import type { Bounds, Node, Run, Span } from '../compile/types'
import type { Distribution } from '../random/distribution'

/** What `int`, `float` and `date` share. Its ends are whole numbers of steps, if it has steps. */
export interface Range extends Span {
  /** What a step is worth in the field's own units. 0 when there are no steps. */
  step: number
  distribution: Distribution | undefined
  toValue(steps: number): unknown
  /** For ends that depend on the row: the paths that it lies between, and a step that sets a span. */
  bounds?: Bounds & { compile(run: Run, node: Node, span: Span): () => void }
}
