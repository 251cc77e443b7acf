import type { Entity } from './entity'
import type { Shape } from './shape'
import type { FirstName } from './when'

/** Where a field stands. `hops` counts the references followed, so that a loop of them ends. */
export interface Scope<
  Entities = unknown,
  Generators = unknown,
  Current extends Entity = Entity,
  KeepVirtual = unknown,
  Hops extends 0[] = 0[],
  IsChoice = unknown,
  Items extends unknown[] = unknown[],
> {
  entities: Entities
  generators: Generators
  current: Current
  keepVirtual: KeepVirtual
  hops: Hops
  /** It is in one of several schemas, which their `static` values may tell apart. */
  isChoice: IsChoice
  /** The schemas of the array items that it is in, the nearest first. */
  items: Items
}

export type Further<In extends Scope> = [...In['hops'], 0]

/** With more, a chain of references could pass the compiler's limit on depth, which is an error. */
export type TooFar<In extends Scope> = In['hops']['length'] extends 6 ? true : false

export type InChoice<In extends Scope> = Scope<
  In['entities'],
  In['generators'],
  In['current'],
  In['keepVirtual'],
  In['hops'],
  true,
  In['items']
>

export type InItem<In extends Scope, Item> = Scope<
  In['entities'],
  In['generators'],
  In['current'],
  In['keepVirtual'],
  In['hops'],
  In['isChoice'],
  [Item, ...In['items']]
>

/** One reference further on, in the row or item being built, where virtual fields are still there. */
export type Draft<In extends Scope, Items extends unknown[] = []> = Scope<
  In['entities'],
  In['generators'],
  In['current'],
  true,
  Further<In>,
  In['isChoice'],
  Items
>

/** A schema's fields by the names that paths use. */
export type ByName<F, In extends Scope> = Shape<F, In['generators'], true>

export type NamesIn<F, In extends Scope> = F extends object ? keyof ByName<F, In> : never

/** The items from the nearest one that has a path's first field. */
export type Holders<Path, In extends Scope, Items = In['items']> = Items extends [
  infer Item,
  ...infer Outer,
]
  ? FirstName<Path> extends NamesIn<Item, In>
    ? Items
    : Holders<Path, In, Outer>
  : []
