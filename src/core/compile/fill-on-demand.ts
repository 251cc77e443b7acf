import type { Plain } from '../data/plain'
import { compileFill, type Fill } from './fill'
import { passOn } from './foreign'
import { givenAt } from './given'
import { givenCode, isNamed, refuseWait, skipTest } from './hidden-fields'
import { ABSENT, PENDING } from './node'
import { offer, placeholder, withdraw, type Placeholder } from './placeholders'
import { runsCode, type Slot } from './slots'
import { compileStage, compileStages, stagesOf, type Stage } from './stages'
import type { Bookmark, Run } from './types'

/** Fills an object's slots: in their order where that is enough, and otherwise also on demand. */
export function compileFields(slots: Slot[], run: Run, stages?: Stage[]): Fill {
  const always =
    (stages?.flatMap((stage) => stage.slots) ?? slots).some(readsUnmade) ||
    (run.single && slots.some((slot) => skipTest(slot, run)?.always))
  if (!always && !run.shared) return stages ? compileStages(stages, run) : compileFill(slots, run)
  run.compiled ??= new Map()
  const all = (stages ??= stagesOf(slots))
  const plan = {
    run,
    stages,
    stageOf: new Map(all.flatMap((stage) => stage.slots.map((slot) => [slot, stage]))),
    skips: new Map(
      all.map((stage) => [
        stage,
        stage.keys.length > 0 ? undefined : skipTest(stage.slots[0], run),
      ]),
    ),
  }
  const onDemand: Fill = (row) => new OpenRow(row, plan).fill()
  if (always) return onDemand
  const inOrder = compileStages(stages, run)
  return (row) => (run.draft?.open || run.draft?.hidden.length ? onDemand : inOrder)(row)
}

/** True for code that may read a field which is made after it. */
function readsUnmade(slot: Slot, i: number, slots: Slot[]): boolean {
  const visible = ({ position }: Slot, j: number): boolean =>
    j > i && (slot.seesLater || position < slot.position)
  return (slot.seesLater || runsCode(slot)) && slots.some(visible)
}

interface Plan {
  run: Run
  stages: Stage[]
  stageOf: Map<Slot, Stage>
  skips: Map<Stage, ReturnType<typeof skipTest>>
}

/** An object being filled, whose code may ask for fields before their turn. */
class OpenRow {
  private readonly started = new Map<Stage, 'busy' | 'made'>()
  private readonly placeholders = new Map<Slot, Placeholder>()
  private readonly bookmark: Bookmark
  private reading: Stage | undefined

  constructor(
    private readonly row: Plain,
    private readonly plan: Plan,
  ) {
    this.bookmark = plan.run.bookmark()
    this.bookmark.item &&= { ...this.bookmark.item }
  }

  fill(): unknown {
    const { run, stages, skips } = this.plan
    const inTurn = (stage: Stage): unknown =>
      !this.started.has(stage) && !first.includes(stage) && skips.get(stage)?.now()
        ? this.offer(stage.slots[0])
        : this.make(stage)
    // The rest of a person follows a name that is given as a function, wherever that stands.
    const leads = ({ slots }: Stage): boolean =>
      slots.some((slot) => slot.node.kin && givenCode(slot, run.draft).length > 0)
    const first = run.draft?.open ? stages.filter(leads) : []
    return run.chain(run.each([...first, ...stages], inTurn), () => this.row)
  }

  private make(stage: Stage): unknown {
    const { started, reading: outer } = this
    const { run } = this.plan
    if (started.get(stage) === 'busy') this.refuseLoop(stage)
    if (started.has(stage)) return undefined
    started.set(stage, 'busy')
    const fill = (): unknown => {
      this.offerAll((this.reading = stage))
      return compileStage(stage, run)(this.row)
    }
    const finish = (): void => {
      started.set(stage, 'made')
      for (const slot of stage.slots) if (this.placeholders.has(slot)) withdraw(this.row, slot)
      if ((this.reading = outer)) this.offerAll(outer)
    }
    const first = [...this.needsOf(stage), ...(run.session.async ? this.namedBy(stage) : [])]
    return run.chain(
      run.chain(
        run.each(first, (need) => this.make(need)),
        fill,
      ),
      finish,
    )
  }

  private needsOf(stage: Stage): Stage[] {
    const needs = stage.slots.flatMap((slot) =>
      slot.needs.filter(({ opens }) => opens || !this.isReplaced(slot)),
    )
    // Keys that ask for a field have made what stands before it.
    const asks = (it: Stage): boolean => this.started.has(it) && it.span.includes(stage.slots[0])
    return needs
      .flatMap((need) => this.plan.stageOf.get(need) ?? [])
      .filter((it) => it !== stage && !asks(it))
  }

  /** A getter cannot wait, so what might have to be awaited is made beforehand if the code names it. */
  private namedBy(stage: Stage): Stage[] {
    const { stages, run } = this.plan
    const code = stage.slots.flatMap((slot) => [
      ...givenCode(slot, run.draft),
      ...(this.isReplaced(slot) ? [] : slot.nodes.flatMap((node) => node.code ?? [])),
    ])
    const sees = code.length > 0 && this.sight(stage)
    const free = (it: Stage): boolean =>
      this.started.get(it) === 'made' || (!this.started.has(it) && this.needsOf(it).every(free))
    return stages.filter(
      (it) => sees && it.slots.some((slot) => sees(slot) && isNamed(slot, code)) && free(it),
    )
  }

  /** A test of whether a stage's code may read a slot; nothing if it has no code. */
  private sight({ slots, reader }: Stage): ((slot: Slot) => boolean) | undefined {
    const { draft } = this.plan.run
    if (slots.some((slot) => slot.seesLater || givenCode(slot, draft).length > 0)) return () => true
    return reader && ((slot) => slot.position < reader.position)
  }

  private offerAll(stage: Stage): void {
    const sees = this.sight(stage)
    for (const other of sees ? this.plan.stages : []) {
      if (this.started.get(other) === 'made') continue
      for (const slot of other.slots) {
        if (other === stage || sees!(slot)) this.offer(slot, stage.reader ?? stage.slots.at(-1))
      }
    }
  }

  private offer(slot: Slot, reader?: Slot): void {
    const { placeholders } = this
    if (!placeholders.has(slot))
      placeholders.set(
        slot,
        placeholder(slot.key, () => this.demand(slot), true),
      )
    offer(this.row, slot, placeholders.get(slot)!, reader)
  }

  private demand(slot: Slot): boolean {
    const { run, stageOf } = this.plan
    const stage = stageOf.get(slot)!
    if (stage === this.reading) return false
    try {
      run.aside(() => {
        run.moveTo(this.bookmark)
        if (this.make(stage) === PENDING)
          refuseWait(run, slot.node, `object.${slot.node.local.join('.')}`)
      })
    } catch (error) {
      throw passOn(error)
    }
    return true
  }

  private isReplaced({ node }: Slot): boolean {
    const given = node.at && givenAt(this.bookmark.draft?.given, node.at)
    return !!given && given.value !== ABSENT
  }

  private refuseLoop(stage: Stage): never {
    const busy = [...this.started].flatMap(([it, state]) => (state === 'busy' ? it : []))
    const names = [...busy.slice(busy.indexOf(stage)), stage].map(
      ({ slots }) => slots.at(-1)!.node.place.path,
    )
    const problem = `fields read each other in a loop: ${names.join(' → ')}. Give one of them a value of its own.`
    return this.plan.run.fail('CYCLE', stage.slots[0].node, problem)
  }
}
