import { overlaps, type Path } from '../data/path'
import { compileKeys, keySlots } from './composite-keys'
import { compileFill, type Fill } from './fill'
import { runsCode, withNeeds, type Slot } from './slots'
import type { Run } from './types'

/** The least that can be made of a row at one go: a field, or the columns of its composite keys. */
export interface Stage {
  slots: Slot[]
  /** The composite keys that it settles. */
  keys: Path[][]
  /** The last of its slots that runs code. */
  reader: Slot | undefined
  /** Its slots, and the fields among them that are made later unless its code asks for them. */
  span: Slot[]
}

/** The stages of some slots, in making order. Other tables read the `pinned` paths meanwhile. */
export function stagesOf(slots: Slot[], keys: Path[][] = [], pinned: Path[] = []): Stage[] {
  if (keys.length === 0) return eachAlone(slots)
  const columns = keySlots(keys, slots)
  // A column's code may read any earlier field, which must then be made again with it.
  const span = withNeeds(slots, columns)
  const isPinned = (slot: Slot): boolean =>
    pinned.some((path) => overlaps(path, slot.node.at!)) &&
    !withNeeds(slots, [slot], true).some((need) => columns.includes(need))
  const ahead = span.some((slot) => slot.seesLater)
    ? withNeeds(slots, span.filter(isPinned), true)
    : []
  // Making these with the keys would waste related rows, or hold up the tables that they wait for.
  const later = new Set<Slot>()
  for (const slot of span.filter((it) => !columns.includes(it) && !ahead.includes(it))) {
    const { needs, nodes, seesLater } = slot
    const picks = nodes.some(({ link }) => link) && needs.some((need) => columns.includes(need))
    if (picks || seesLater || needs.some((need) => later.has(need))) later.add(slot)
  }
  const inKeys = span.filter((slot) => !ahead.includes(slot))
  const rest = slots.filter((slot) => later.has(slot) || !span.includes(slot))
  const settle = { ...stageOf(inKeys.filter((slot) => !later.has(slot))), keys, span: inKeys }
  return [...eachAlone(ahead), settle, ...eachAlone(rest)]
}

function stageOf(slots: Slot[]): Stage {
  return { slots, keys: [], reader: slots.findLast(runsCode), span: slots }
}

/** The conditional keys of one field are made together, if no other field stands between them. */
function eachAlone(slots: Slot[]): Stage[] {
  return slots.flatMap((slot) => {
    const together = slot.namesakes?.filter((other) => slots.includes(other)) ?? [slot]
    const apart = slots.indexOf(together.at(-1)!) - slots.indexOf(together[0]) >= together.length
    return apart ? stageOf([slot]) : slot === together.at(-1) ? stageOf(together) : []
  })
}

export function compileStage(stage: Stage, run: Run): Fill {
  const { slots, keys, span } = stage
  run.compiled ??= new Map()
  return run.once(keys[0] ?? stage, () =>
    keys.length > 0 ? compileKeys(keys, slots, span, run) : compileFill(slots, run),
  )
}

/** Makes the stages one after another, in as few loops as there can be. */
export function compileStages(stages: Stage[], run: Run): Fill {
  const at = stages.findIndex(({ keys }) => keys.length > 0)
  const loop = (some: Stage[]): Fill =>
    compileFill(
      some.flatMap(({ slots }) => slots),
      run,
    )
  if (at < 0) return loop(stages)
  const settle = compileStage(stages[at], run)
  const [first, last] = [loop(stages.slice(0, at)), loop(stages.slice(at + 1))]
  const finish = (row: unknown): unknown => last(row as never)
  const middle = (row: unknown): unknown => run.chain(settle(row as never), finish)
  return (row) => run.chain(first(row), middle)
}
