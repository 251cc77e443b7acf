import { createNode, type Node } from '../../core/compile/node'
import { isPlain, isThenable, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { checkFunction } from '../arguments'
import type { TableSchema } from '../../core/plan/table-schema'
import { isAsync, type Mode, type Request } from '../rows/call'
import type { Order } from '../rows/generate'
import { checkPath, isGiven, layOver, noOverride, pathOf } from '../rows/overrides'
import type { Workbench } from '../rows/workbench'
import { guarded } from './guarded'
import { HOOKS, type Hooks, type Recipe } from './recipe'

/** What one call adds to its factory's recipe. */
export interface Extras {
  overrides?: unknown
  /** Other rows of a list get the same overrides. */
  shared?: boolean
  request?: Request
}

/** Puts a row's traits and overrides together, in rising order of their say. */
export class RowOrder implements Order {
  readonly overrides = noOverride()
  givenParent: Order['givenParent'] = undefined
  readonly hidden: readonly string[]
  readonly async: boolean
  hooks: readonly Hooks[]
  source = ''

  constructor(
    private readonly recipe: Recipe,
    private readonly part: TableSchema,
    private readonly bench: Workbench,
    readonly mode: Mode,
    readonly request: Request | undefined,
  ) {
    this.hidden = recipe.hidden
    this.hooks = recipe.hooks
    this.async = isAsync(mode)
  }

  gather({ overrides, shared = false }: Extras): this {
    const { recipe, part, bench } = this
    for (const { name, parameters } of recipe.used) {
      const trait = recipe.traits[name]
      if (typeof trait !== 'function') this.addTrait(name, trait)
      else
        this.addTrait(
          name,
          guarded(`the trait "${name}"`, part.name, () => trait(...parameters)),
        )
    }
    for (const layer of recipe.overrides) this.add(layer, true)
    if (overrides !== undefined) this.add(overrides, shared)
    for (const edit of this.request?.edits ?? []) layOver(this.overrides, [part.root], edit, bench)
    for (const name of recipe.required) this.require(name)
    if (this.async) {
      const hooks = this.hooks.flatMap((set) => Object.values(set))
      this.source = [...hooks, recipe.construct, recipe.create].join('\n')
    }
    return this
  }

  /** Refuses whatever is wrong in the recipe and can be seen without making a row. */
  check(): void {
    const { recipe, part } = this
    for (const [name, trait] of Object.entries(recipe.traits)) {
      if (typeof trait !== 'function') this.addTrait(name, trait)
    }
    for (const name of recipe.required) checkPath(pathOf(name, [part.root]), [part.root])
  }

  add(layer: unknown, shared: boolean): void {
    const { part, bench } = this
    if (!isPlain(layer)) badArgument(`overrides of "${part.name}"`, 'an object of fields', layer)
    const nodes = [part.root]
    for (const key of Object.keys(layer)) {
      const value = layer[key]
      if (value != null && standsForParent(key, part)) {
        if (Object(value) !== value && bench.parts.get(part.count.per!)?.root.fields) {
          badArgument(`${key} of "${part.name}"`, 'a row, or some of its fields', value)
        }
        this.givenParent ??= noOverride()
        layOver(this.givenParent, [parentNode(part)], { path: [], value, shared }, bench)
      } else if (key !== '$parent' || value != null)
        layOver(this.overrides, nodes, { path: pathOf(key, nodes), value, shared }, bench)
    }
  }

  private addTrait(name: string, trait: unknown): void {
    if (isThenable(trait)) trait.then(undefined, () => {})
    if (!isPlain(trait)) badArgument(`the result of the trait "${name}"`, 'a plain object', trait)
    const isField = (key: string): unknown => this.part.root.fields?.some((f) => f.key === key)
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
    const { part, request } = this
    const path = pathOf(name, [part.root])
    if (isGiven(this.overrides.fields && this.overrides, path) || this.hidden.includes(path[0]))
      return
    if (
      this.givenParent &&
      part.nodes.some(({ kind, at }) => kind === 'parent' && `${at}` === `${path}`)
    )
      return
    const cure = request
      ? `Make this row yourself, and give it to the "${request.from.entity}" that needs it.`
      : 'Give it as an override, or in a trait.'
    throw new MockerError('FIELD_REQUIRED', `must be supplied. ${cure}`, {
      entity: part.name,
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
  const link = { kind: 'parent' as const, table: count.per!, paths: [], whole: true }
  return createNode('parent', root, { link, compile: root.compile })
}
