import type { Environment, Session } from '../../core/compile/types'
import type { Plain } from '../../core/data/plain'
import { settings } from '../../core/data/settings'
import { MockerError } from '../../core/errors/mocker-error'
import { castId, newCast } from './cast'
import { subjectOf } from './descriptor'
import { OPTIONS, parseRequest } from './request'
import { kinds } from './subjects'

/** `like` as functions and expressions see it: a method for each path, about the row being made. */
export function inContext(session: Session, generators: Environment['generators']): Plain {
  const say = (input: string, options: unknown = {}): unknown => {
    const run = session.current
    if (!run) {
      throw new MockerError('INVALID_ARGUMENT', `like.${input}() only works while a field is made.`)
    }
    const request = parseRequest(input, settings(options, input, OPTIONS, {}), {})
    const id = castId(request, run.item?.id)
    const subject = subjectOf(run, id, () => newCast(id, request.kind, generators))
    subject.focus()
    return subject.say(request)
  }
  const view: Plain = {}
  for (const [subject, { paths }] of Object.entries(kinds)) {
    const methods: Plain = (view[subject] = {})
    for (const name of Object.keys(paths)) {
      methods[name] = (options?: unknown) => say(`${subject}.${name}`, options)
    }
  }
  return view
}
