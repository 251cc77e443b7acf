import type { Run } from '../../core/compile/types'
import { identity } from '../../core/data/identity'
import { readPath } from '../../core/data/path'
import type { Cast, Leader } from './cast'
import { Subject } from './subject'

/** The scope in which each of a leader's values was first drawn. */
export type Origins = Map<unknown, [number, number]>

export function originsOf(run: Run, cast: Cast): Origins {
  return run.state(`${cast.id}\0origins`, () => new Map())
}

/**
 * The subject of fields that stand beside one with `unique` or `pool`. That field's value may come
 * from another draw than the row's first, and the others then describe the subject of that draw.
 */
export class Follower extends Subject {
  private readonly leader: Leader
  private readonly origins: Origins
  private followed: unknown

  constructor(run: Run, cast: Cast, leader: Leader) {
    super(run, cast)
    this.leader = leader
    this.origins = originsOf(run, cast)
  }

  override focus(): void {
    const value = readPath(this.run.context.object, this.leader.at)
    if (value !== this.followed) this.held.given = null
    this.followed = value
    super.focus()
  }

  protected override choose(scopeA: number, scopeB: number): void {
    const wanted = identity(this.followed)
    const agrees = (): boolean => identity(this.say(this.leader.request)) === wanted
    super.choose(scopeA, scopeB)
    const origin = this.origins.get(wanted)
    if (!origin || agrees()) return
    super.choose(...origin)
    // Rows that share a pooled city should still have streets of their own.
    this.scopeA = scopeA
    this.scopeB = scopeB
    if (!agrees()) [this.scopeA, this.scopeB] = origin
  }
}
