import type { Path } from '../../core/data/path'
import type { TableSchema } from '../../core/plan/table-schema'

/** A table, as the API serves it. */
export interface Resource {
  name: string
  /** None when it is only preloaded. */
  schemas: TableSchema[]
  columns: string[]
  /** Its `children` columns, totals included, which no request sets. */
  children: string[]
  /** The columns that name a row in a URL; none when nothing does. */
  key: string[]
  /** What no two rows may share, the key included. */
  unique: Path[][]
  /** Its rows are objects, not scalars. */
  keyed: boolean
  /** False for a model file's inputs, which keys may refer to but no route shows. */
  served: boolean
  outgoing: Relation[]
  incoming: Relation[]
}

/** A field of one table that holds keys of another's rows, or those rows themselves. */
export interface Relation {
  from: Resource
  /** As messages show it: `authorId`, `items[].productId`. */
  field: string
  /** The same, through any arrays. */
  path: Path
  to: Resource
  /** Where the rows of `to` have the key. */
  target: Path
  /** It holds whole rows. */
  embedded: boolean
  /** The field is a list. */
  list: boolean
  /** A row may hold several: the field is a list, or is in the items of one. */
  many: boolean
  /** No key may repeat in that list. */
  distinct: boolean
  /** It may not be null or left out. */
  required: boolean
  /** Every value that it holds must be a key. Not so beside other choices of a `oneOf`. */
  checked: boolean
  /** The model has it. Otherwise only its name suggests it, and writes are not held to it. */
  declared: boolean
}
