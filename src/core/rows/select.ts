import { runsCode } from '../compile/slots'
import { MockerError } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { Part } from '../plan/part'
import { partsNeeded } from '../plan/retention'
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
    parts: (parts) => selectParts(model, parts, options),
  })
}

export function selectParts(
  model: Model,
  parts: Part[],
  { only, skipChildren }: RowSelection,
): Part[] {
  if (skipChildren) for (const part of parts) dropChildren(part, parts)
  if (!only) return parts
  const names = [...parts.map(({ name }) => name), ...Object.keys(model.DB)]
  const unknown = only.find((name) => !names.includes(name))
  if (unknown === undefined) return partsNeeded(parts, only)
  const cure = suggest(unknown, names) || ` It has ${[...new Set(names)].join(', ')}.`
  throw new MockerError('UNKNOWN_TABLE', `The model has no entity "${unknown}".${cure}`)
}

function dropChildren(part: Part, parts: Part[]): void {
  const readers = parts.flatMap(({ nodes }) => nodes)
  const unread = part.slots.filter(
    (slot) =>
      slot.node.kind === 'children' &&
      slot.node.at!.length === 1 &&
      !part.slots.some(({ needs }) => needs.includes(slot)) &&
      !parts.some(({ slots }) =>
        slots.some(
          (other) => runsCode(other) && other.nodes.some(({ code }) => code?.includes(slot.key)),
        ),
      ) &&
      !readers.some(
        ({ link }) =>
          link?.table === part.name && (!link.get || link.paths.some(([key]) => key === slot.key)),
      ),
  )
  part.slots = part.slots.filter((slot) => !unread.includes(slot))
  part.nodes = part.nodes.filter((node) => !unread.some(({ nodes }) => nodes.includes(node)))
}
