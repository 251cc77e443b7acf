import { runsCode, type Slot } from '../compile/slots'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { TableSchema } from '../plan/table-schema'
import { readsOf, schemasNeeded } from '../plan/retention'
import type { Batch, Model, StreamOptions } from '../types/builder'
import { streamTables } from './stream'

/** Which of a model's rows an outer layer wants. */
export interface RowSelection {
  /** The tables to yield. Those that they need are built too, as far as needed. */
  only?: readonly string[]
  /**
   * Skips `children` fields where no other field reads them, which lets their tables stream instead
   * of waiting in memory. For destinations that drop those fields anyway.
   */
  skipChildren?: boolean
  /**
   * Takes every `count`th batch, from the one at `index`. Reading one batch from each stripe in
   * turn gives the batches of the whole stream.
   */
  stripe?: { index: number; count: number }
}

/** `stream()`, with the choices that the outer layers add. */
export function selectRows(
  model: Model,
  options: StreamOptions & RowSelection = {},
): AsyncGenerator<Batch, void> {
  const { only, stripe } = options
  return streamTables(model, options, {
    only,
    stripe,
    schemas: (schemas) => selectSchemas(model, schemas, options),
  })
}

export function selectSchemas(
  model: Model,
  schemas: TableSchema[],
  { only, skipChildren }: RowSelection,
): TableSchema[] {
  if (skipChildren) dropChildren(schemas)
  if (!only) return schemas
  const names = [...schemas.map(({ name }) => name), ...Object.keys(model.DB)]
  const unknown = only.find((name) => !names.includes(name))
  if (unknown === undefined) return schemasNeeded(schemas, only)
  const cure = suggest(unknown, names) || ` It has ${[...new Set(names)].join(', ')}.`
  throw new MockerError('UNKNOWN_TABLE', `The model has no entity "${unknown}".${cure}`)
}

/** Takes out the lists of children that nothing can read. */
function dropChildren(schemas: TableSchema[]): void {
  const lists = (slot: Slot): boolean =>
    slot.node.kind === 'children' && !slot.node.link!.tally && slot.node.at!.length === 1
  // A list that is dropped no longer embeds its rows, so those may have lists to drop in turn.
  for (let dropped = true; dropped;) {
    const reads = readsOf(schemas)
    dropped = false
    for (const schema of schemas) {
      const { whole, read } = reads.get(schema.name)!
      const isRead = (list: Slot): boolean =>
        whole ||
        !!read?.has(list.key) ||
        schema.slots.some(
          (slot) => slot.needs.includes(list) || (runsCode(slot) && slot.position > list.position),
        )
      const unread = schema.slots.filter((slot) => lists(slot) && !isRead(slot))
      if (unread.length === 0) continue
      dropped = true
      schema.slots = schema.slots.filter((slot) => !unread.includes(slot))
      schema.nodes = schema.nodes.filter(
        (node) => !unread.some(({ nodes }) => nodes.includes(node)),
      )
    }
  }
}
