import type { Libraries } from './library'
import type { Empty, Loose, LooseTables } from './loose'

interface RowContext<Row, Tables, Generators> {
  /** The row so far. Functions may change it. */
  object: Row
  /** The tables so far, the one being built included. */
  db: Tables
  /** Another name for `db`. */
  DB: Tables
  /** The row's index in its table. */
  index: number
  /** Inside an array, its item so far. */
  item: Loose
  /** This row's parent, when the count has `per`. */
  parent: Loose
  /** A number from 0 up to 1, which repeats with the seed. */
  random(): number
  /** What "now" means to dates. */
  refDate: Date
  /** Every registered library, also under `library`. */
  generators: {
    [Name in keyof Generators]: Libraries<Generators>[Name] & {
      library: Libraries<Generators>[Name]
    }
  } & Record<string, Loose>
}

/**
 * What a schema's functions receive. Each registered library is there under its own name.
 * Name this type for a function that is written outside a schema.
 *
 * @example
 * const fullName = ({ object }: Context<User>) => `${object.first} ${object.last}`
 */
export type Context<
  Row = Record<string, Loose>,
  Tables = LooseTables,
  Generators = Empty,
> = RowContext<Row, Tables, Generators> & Libraries<Generators> & Record<string, Loose>
