import type { Faker } from '@faker-js/faker'
import type { Plain } from '../core/data/plain'
import { MockerError } from '../core/errors/mocker-error'
import { show } from '../core/errors/show'
import { newFaker } from '../core/generators/new-faker'
import { REMOVED, refuse } from './old-faker/removed'
import { methodFor, type Method } from './old-faker/rule'
import { RENAMED_MODULES, SUCCESSORS } from './old-faker/successors'

const views = new WeakMap<object, Faker>()

/**
 * A view of a modern faker that also answers to the names and arguments of faker 3 to 9. It shares
 * the instance's locale, randomizer and reference date, and `new view.constructor(options)` makes
 * another such view. Unlike a subclass, it leaves the calls between faker's own modules unwrapped.
 */
export function withOldNames<Modern extends Faker>(faker: Modern): Modern {
  let view = views.get(faker)
  if (!view) {
    view = createView(faker)
    views.set(faker, view).set(view, view)
  }
  return view as Modern
}

function createView(faker: Faker): Faker {
  const view = Object.create(faker) as Faker & Plain
  Object.defineProperty(view, 'constructor', {
    value: function (options: ConstructorParameters<typeof Faker>[0]) {
      return withOldNames(newFaker(faker, options))
    },
  })
  // Faker 9 keeps the date on `this`, which has to be the instance that the modules read.
  define(view, 'setDefaultRefDate', faker.setDefaultRefDate.bind(faker))

  for (const [path, rule] of Object.entries(SUCCESSORS)) {
    const method = methodFor(faker, path, rule)
    if (method) define(...ownerOf(view, path), method)
  }

  const fake = fakeThrough(view, faker)
  define(view, 'fake', fake)
  define(...ownerOf(view, 'helpers.fake'), fake)

  for (const [path, cure] of Object.entries(REMOVED)) {
    const fail = (): never => refuse(path, cure)
    const [owner, name] = ownerOf(view, path)
    Object.defineProperty(owner, name, { get: fail, set: fail })
  }
  return view
}

/** The view's own object for the module of a path, made on first use, and the method's name. */
function ownerOf(view: Plain, path: string): [Plain, string] {
  const names = path.split('.')
  const last = names.pop() as string
  return [names.reduce(moduleOf, view), last]
}

function moduleOf(parent: Plain, name: string): Plain {
  if (!Object.hasOwn(parent, name)) {
    const renamed = RENAMED_MODULES[name]
    const inherited = renamed ? moduleOf(parent, renamed) : parent[name]
    define(parent, name, Object.create(inherited ?? Object.prototype))
  }
  return parent[name] as Plain
}

/** Assignment would run an inherited setter, or fail on an inherited getter. */
function define(owner: Plain, name: string, value: unknown): void {
  const attributes = { writable: true, enumerable: true, configurable: true }
  Object.defineProperty(owner, name, { value, ...attributes })
}

/** Faker's own `helpers.fake`, looking up its `{{expressions}}` in the view. */
function fakeThrough(view: Faker, faker: Faker): Method {
  const { fake } = Object.getPrototypeOf(faker.helpers) as Faker['helpers']
  const helpers = Object.create(faker.helpers, { faker: { value: view }, fake: { value: fake } })
  return (pattern) => {
    if (typeof pattern === 'string' || Array.isArray(pattern)) return helpers.fake(pattern)
    const problem = `fake needs a pattern such as "{{person.firstName}}", not ${show(pattern)}.`
    throw new MockerError('INVALID_ARGUMENT', problem)
  }
}
