import type { Plain } from '../data/plain'
import type { Model } from './builder'

/**
 * Single rows of a model's entities in a database. Rows go in and come out under the model's names
 * for entities, fields and values. Each call is a transaction, or a savepoint in the caller's.
 */
export interface Store {
  /**
   * Writes a row, which holds no `children` or virtual fields, and returns it as it was stored: with
   * the keys, defaults and computed columns that the database made.
   */
  insert(entity: string, row: Plain): Promise<Plain>
  /** Deletes a row that `insert` or `read` gave, by its key. One that has gone already is no error. */
  remove(entity: string, row: Plain): Promise<void>
  /** The rows that are there, in the order of their key, with these fields or else with all. */
  read(entity: string, fields?: readonly string[]): Promise<Plain[]>
}

/** An adapter that factories can save through, as `postgres()`, `mysql()` and `sqlite()` are. */
export interface StoreAdapter {
  store(model: Model): Store
}
