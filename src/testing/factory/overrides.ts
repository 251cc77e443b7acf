import {
  checkPath,
  isGiven,
  layOver,
  nothingGiven,
  pathOf,
  type GivenObjects,
} from '../../core/compile/given'
import { createNode } from '../../core/compile/node'
import type { Link, Node } from '../../core/compile/types'
import { isPlain, isThenable, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import type { TableSchema } from '../../core/plan/table-schema'
import { checkFunction } from '../arguments'
import { isAsync, type Call, type Mode, type Request } from '../rows/call'
import { overrideObjects } from '../rows/check-override'
import type { FactoryState } from '../rows/factory-state'
import { guarded } from './guarded'
import { HOOKS, type FactorySettings, type Hooks } from './settings'

/** What one call adds to its factory's settings. */
export interface Extras {
  overrides?: unknown
  /** Other rows of a list get the same overrides. */
  shared?: boolean
  request?: Request
}

const NO_HOOKS: unknown[] = []

/** Puts a row's traits and overrides together into a call, in rising order of their say. */
export class Overrides {
  readonly call: Call
  hooks: readonly Hooks[]
  private readonly objects: GivenObjects

  constructor(
    private readonly settings: FactorySettings,
    private readonly schema: TableSchema,
    private readonly state: FactoryState,
    mode: Mode,
    request?: Request,
  ) {
    this.hooks = settings.hooks
    this.objects = overrideObjects(state)
    this.call = {
      entity: schema.name,
      mode,
      request,
      schema,
      made: false,
      given: nothingGiven(),
      hidden: settings.hidden,
      copy: state.copy,
      open: false,
      hooks: NO_HOOKS,
      index: -1,
      context: state.session.context,
      attributes: undefined,
      row: undefined,
      wishes: undefined,
      rules: undefined,
      values: undefined,
      givenParent: undefined,
      partials: undefined,
      parent: undefined,
      afterSave: undefined,
      bookmark: undefined,
    }
  }

  gather({ overrides, shared = false }: Extras): this {
    const { settings, schema, call } = this
    for (const { name, parameters } of settings.used) {
      const trait = settings.traits[name]
      const made =
        typeof trait === 'function'
          ? guarded(`the trait "${name}"`, schema.name, () => trait(...parameters))
          : trait
      this.addTrait(name, made)
    }
    for (const layer of settings.overrides) this.add(layer, true)
    if (overrides !== undefined) this.add(overrides, shared)
    for (const edit of call.request?.edits ?? [])
      call.open = layOver(call.given, [schema.root], edit, this.objects) || call.open
    for (const name of settings.required) this.require(name)
    if (isAsync(call.mode))
      call.hooks = [
        ...this.hooks.flatMap((set) => Object.values(set)),
        settings.construct,
        settings.create,
      ]
    return this
  }

  /** Refuses whatever is wrong in the settings and can be seen without making a row. */
  check(): void {
    const { settings, schema } = this
    for (const [name, trait] of Object.entries(settings.traits)) {
      if (typeof trait !== 'function') this.addTrait(name, trait)
    }
    for (const name of settings.required) checkPath(pathOf(name, [schema.root]), [schema.root])
  }

  add(layer: unknown, shared: boolean): void {
    const { schema, state, call, objects } = this
    if (!isPlain(layer)) badArgument(`overrides of "${schema.name}"`, 'an object of fields', layer)
    const nodes = [schema.root]
    for (const key of Object.keys(layer)) {
      const value = layer[key]
      if (value != null && standsForParent(key, schema)) {
        if (Object(value) !== value && state.schemas.get(schema.count.per!)?.root.fields) {
          badArgument(`${key} of "${schema.name}"`, 'a row, or some of its fields', value)
        }
        layOver(
          (call.givenParent ??= nothingGiven()),
          [parentNode(schema)],
          { path: [], value, shared },
          objects,
        )
      } else if (key !== '$parent' || value != null) {
        call.open =
          layOver(call.given, nodes, { path: pathOf(key, nodes), value, shared }, objects) ||
          call.open
      }
    }
  }

  private addTrait(name: string, trait: unknown): void {
    if (isThenable(trait)) trait.then(undefined, () => {})
    if (!isPlain(trait)) badArgument(`the result of the trait "${name}"`, 'a plain object', trait)
    const isField = (key: string): unknown => this.schema.root.fields?.some((f) => f.key === key)
    const fields: Plain = { ...trait }
    const hooks: Plain = {}
    for (const hook of HOOKS) {
      if (!(hook in trait) || isField(hook)) continue
      delete fields[hook]
      if (trait[hook] === undefined) continue
      checkFunction(`${hook} of the trait "${name}"`, (hooks[hook] = trait[hook]))
    }
    if (Object.keys(hooks).length > 0) this.hooks = [...this.hooks, hooks]
    this.add(fields, true)
  }

  private require(name: string): void {
    const { schema, call } = this
    const { given, hidden, givenParent, request } = call
    const path = pathOf(name, [schema.root])
    if (isGiven(given.fields && given, path) || hidden.includes(path[0])) return
    if (request?.wishes?.some((wish) => !wish.span && `${wish.path}` === `${path}`)) return
    if (
      givenParent &&
      schema.nodes.some(({ kind, at }) => kind === 'parent' && `${at}` === `${path}`)
    )
      return
    const cure = request
      ? `Make this row yourself, and give it to the "${request.from.entity}" that needs it.`
      : 'Give it as an override, or in a trait.'
    throw new MockerError('FIELD_REQUIRED', `must be supplied. ${cure}`, {
      entity: schema.name,
      path: name,
    })
  }
}

/** True for `$parent`, and for a field that holds the whole parent. */
function standsForParent(key: string, { count, root }: TableSchema): boolean {
  if (count.per === undefined) return false
  const link = root.fields?.find((field) => field.key === key)?.node.link
  return key === '$parent' || (link?.kind === 'parent' && !link.get)
}

/** Stands for the `per` parent, which is overridden like a field that holds the whole row. */
function parentNode({ root, count }: TableSchema): Node {
  const link: Link = { kind: 'parent', table: count.per!, reads: [], whole: true, gives: 'one' }
  return createNode('parent', root, { link, compile: root.compile })
}
