import type { Plain } from '../../core/data/plain'
import type { ImportedField } from '../imported-model'
import { keysOf, type Block, type Datamodel } from './datamodel'
import { foreignKeysOf, type ForeignKey } from './relations'

/** A model on its way to being an entity. */
export interface Table {
  block: Block
  foreignKeys: ForeignKey[]
  /** The unique keys that nothing has seen to yet. */
  keys: string[][]
  /** The columns that other rows refer to. */
  referenced: Set<string>
  /** By the name of the Prisma field, once it is settled. */
  fields: Map<string, ImportedField & { spec?: Plain }>
  /** The relation whose target's rows each get rows of this table. */
  per?: ForeignKey
}

export function tablesOf(models: Block[], datamodel: Datamodel): Map<string, Table> {
  const tables = new Map<string, Table>()
  for (const block of models) {
    const foreignKeys = foreignKeysOf(block, datamodel)
    const keys = keysOf(block)
    tables.set(block.name, { block, foreignKeys, keys, referenced: new Set(), fields: new Map() })
  }
  for (const { foreignKeys } of tables.values()) {
    for (const { target, references } of foreignKeys) {
      for (const name of references) tables.get(target.name)!.referenced.add(name)
    }
  }
  return tables
}
