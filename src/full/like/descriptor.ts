import type { Descriptor, Node, Ref, Run, Site, Step } from '../../core/compile/types'
import { unique } from '../../core/compile/unique'
import { identity } from '../../core/data/identity'
import type { Path } from '../../core/data/path'
import type { Plain } from '../../core/data/plain'
import { refTo } from '../../core/compile/ref'
import type { Help } from '../../core/descriptors/help'
import { SHOWN_AS } from '../shown-as'
import { castId, castOf, type Cast } from './cast'
import { NoRoom } from './fit'
import { Follower, originsOf } from './follower'
import { OPTIONS, parseRequest, type Request } from './request'
import { Subject } from './subject'
import { kinds, PATHS } from './subjects'

/** No trait is longer than this, so a greater `maxLength` never has to pick. */
const LONGEST_TRAIT = 120

export const descriptor: Descriptor & { inputs: string[] } = {
  options: OPTIONS,
  inputs: PATHS,
  accepts: (input) =>
    typeof input === 'string' && input.includes('.') && Object.hasOwn(kinds, input.split('.')[0]),
  parse(spec, site) {
    const request = parseRequest(spec.like, spec, site.place)
    const array = site.at ? undefined : site.id.slice(0, site.id.lastIndexOf('[]'))
    const cast = castOf(site.env, castId(request, array), request.kind)
    const isHandle = request.path.is === 'handle' && !spec.pool
    return {
      reads: join(cast, request, spec, site),
      library: 'like',
      kin: site.at && cast.id,
      distinct: () => isHandle,
      compile(run, node) {
        const step = compile(run, node, cast, request)
        const byItself = !!site.at && !site.variant && !run.shared && run.start === 0
        if (!isHandle || !node.unique || byItself) return step
        return renumbered(
          run,
          node,
          subjectOf(run, cast.id, () => cast),
          step,
        )
      },
    }
  },
}

/** A new handle or phone number says nothing against the rest of the subject, but a new name does. */
function bindsOthers({ path, name }: Request): boolean {
  return path.is !== 'prose' && path.is !== 'handle' && name !== 'phone'
}

/** Adds a field to its subject's cast. The result lists the leader, once the cast has one. */
function join(cast: Cast, request: Request, spec: Plain, { at, variant }: Site): Ref[] {
  const { path, max, name } = request
  if (path.is === 'trait' && max < LONGEST_TRAIT) cast.limits.push(request)
  if (!at) return []
  const { leader, members } = cast
  const yields = !spec.pool && path.is !== 'trait'
  const redrawn = spec.pool ? path.is !== 'prose' : spec.unique && bindsOthers(request)
  const leads = redrawn && !variant && (!leader || (leader.yields && !yields))
  const reads = leader && !leads ? [refTo(leader.at)] : []
  if (leads) {
    cast.leader = { at, request, yields }
    for (const member of members) member.reads.push(refTo(at))
  }
  members.push({ at, name, reads })
  const shown = (spec as { [SHOWN_AS]?: Path })[SHOWN_AS]
  if (shown) members.push({ at: shown, name, reads: [] })
  return reads
}

/** The subject that a run's fields and functions share. */
export function subjectOf(run: Run, id: string, cast: () => Cast): Subject {
  return run.state(id, () => {
    const own = cast()
    return own.leader ? new Follower(run, own, own.leader) : new Subject(run, own)
  })
}

function compile(run: Run, node: Node, cast: Cast, request: Request): Step {
  const { random } = run
  const shared = subjectOf(run, cast.id, () => cast)
  const leads = cast.leader?.request === request
  const subject = leads ? new Subject(run, cast) : shared
  const key = request.path.is === 'prose' ? run.key(node) : undefined
  const step = (): unknown => {
    subject.focus()
    if (key) random.seek(key)
    try {
      return subject.say(request)
    } catch (error) {
      if (!(error instanceof NoRoom)) throw error
      return run.fail('NOT_ENOUGH_VALUES', node, `${request.input} ${error.message}.`)
    }
  }
  if (!leads) {
    if (!cast.leader || !node.unique || !node.at || !bindsOthers(request)) return step
    // The subject follows one field, so another that is drawn twice for a row may no longer fit it.
    const problem = 'may not fit its subject. Use unique or pool on only one field.'
    let last: unknown
    return () => {
      if (last === run.context.object) run.session.warn(node.place, problem)
      last = run.context.object
      return step()
    }
  }
  const origins = originsOf(run, cast)
  return () => {
    const value = step()
    if (!origins.has(identity(value))) origins.set(identity(value), [random.scopeA, random.scopeB])
    return value
  }
}

/**
 * `unique` for a handle that others may have taken, such as given or preloaded rows. A taken one
 * gets another number and not another subject, so that an e-mail still fits the name.
 */
function renumbered(run: Run, node: Node, subject: Subject, step: Step): Step {
  const { random } = run
  let [scopeA, scopeB, taken] = [0, 0, 0]
  const attempt: Step = (holder, key) => {
    random.leave(scopeA, scopeB)
    return subject.renumbered(taken++, () => step(holder, key))
  }
  const free = unique(node, attempt, run)
  return (holder, key) => {
    ;[scopeA, scopeB, taken] = [random.scopeA, random.scopeB, 0]
    return free(holder, key)
  }
}

export const likeHelp: Help = {
  input: { description: 'Values that belong together, such as person.email.', enum: PATHS },
  options: {
    of: { description: 'Names another subject in the row, such as billing.', type: 'string' },
    maxLength: {
      description: 'Picks or shortens to fit this many characters.',
      type: 'integer',
      minimum: 1,
    },
  },
}
