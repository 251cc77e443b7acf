import { runsCode } from '../compile/slots'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { TableSchema } from '../plan/table-schema'
import { schemasNeeded } from '../plan/retention'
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
  if (skipChildren) for (const schema of schemas) dropChildren(schema, schemas)
  if (!only) return schemas
  const names = [...schemas.map(({ name }) => name), ...Object.keys(model.DB)]
  const unknown = only.find((name) => !names.includes(name))
  if (unknown === undefined) return schemasNeeded(schemas, only)
  const cure = suggest(unknown, names) || ` It has ${[...new Set(names)].join(', ')}.`
  throw new MockerError('UNKNOWN_TABLE', `The model has no entity "${unknown}".${cure}`)
}

function dropChildren(schema: TableSchema, schemas: TableSchema[]): void {
  const readers = schemas.flatMap(({ nodes }) => nodes)
  const unread = schema.slots.filter(
    (slot) =>
      slot.node.kind === 'children' &&
      slot.node.at!.length === 1 &&
      !schema.slots.some(({ needs }) => needs.includes(slot)) &&
      !schemas.some(({ slots }) =>
        slots.some(
          (other) => runsCode(other) && other.nodes.some(({ code }) => code?.includes(slot.key)),
        ),
      ) &&
      !readers.some(
        ({ link }) =>
          link?.table === schema.name &&
          (!link.get || link.paths.some(([key]) => key === slot.key)),
      ),
  )
  schema.slots = schema.slots.filter((slot) => !unread.includes(slot))
  schema.nodes = schema.nodes.filter((node) => !unread.some(({ nodes }) => nodes.includes(node)))
}
