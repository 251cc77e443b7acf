import { INTERACTION, PERSON } from '../values/things'
import { endsIn, thingOf } from '../values/words'
import { isPlainlyNamed } from './graph'
import { within, type Link, type Shape } from './shape'

/** Tables that describe a row and do not hold it. A customer's address is not that of their store. */
const ATTRIBUTE = endsIn(
  'address|location|place|city|status|state|type|kind|category|tag|label|role|image|file|media|attachment|photo|avatar|language|unit|measure|priority|template|version',
)

const isPerson = ({ name }: Shape): boolean =>
  PERSON.test(thingOf(name)) || thingOf(name).endsWith('account')

/** True for a table that holds rows, as a post does its comments. */
export function isContainer(shape: Shape): boolean {
  return shape.scope || !(isPerson(shape) || ATTRIBUTE.test(thingOf(shape.name)))
}

/**
 * True when a link should lead where a longer route does: a line's tenant is that of its order. A
 * comment's author, though, need not be that of its post.
 */
export function followsRoute(link: Link, route: Link[]): boolean {
  const { from, to, columns, references } = link
  const last = route.at(-1)!
  if (route.length < 2 || columns.length > 1 || link.list || link.back) return false
  if (`${last.references}` !== `${references}` || last.columns.length > 1) return false
  if (from.keys.some((key) => within(key.columns, columns))) return false
  const alone = !from.links.some((other) => other !== link && other.to === to)
  if (to.scope) return alone || isPlainlyNamed(link)
  const sameName = last.columns[0] === columns[0] && route.length <= 3
  const independent = from.keys.some((key) =>
    within([...columns, ...route[0].columns], key.columns),
  )
  if (!sameName || independent) return false
  return isPerson(to)
    ? !INTERACTION.test(thingOf(from.name)) && route.length === 2
    : isContainer(to)
}
