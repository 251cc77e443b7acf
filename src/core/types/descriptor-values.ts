import type { EntityNames } from './entity'
import type { Libraries } from './library'
import type { ItemOf, Loose, Writable } from './loose'
import type { At } from './path'
import type { Row, Scope, Value } from './row'
import type { Widened } from './widened'

type Further<In extends Scope> = [...In['hops'], 0]

type TooFar<In extends Scope> = In['hops']['length'] extends 5 ? true : false

type InChoice<In extends Scope> = Scope<
  In['entities'],
  In['generators'],
  In['current'],
  In['keepVirtual'],
  In['hops'],
  true
>

type RowAhead<In extends Scope, Name> =
  TooFar<In> extends true ? Loose : Row<In['entities'], In['generators'], Name, false, Further<In>>

/** The row being built, in which virtual fields are still there. */
type OwnRow<In extends Scope> =
  TooFar<In> extends true
    ? Loose
    : Value<
        In['current']['schema'],
        Scope<In['entities'], In['generators'], In['current'], true, Further<In>, In['isChoice']>
      >

type TablesAhead<In extends Scope> = {
  [Name in EntityNames<In['entities']>]: RowAhead<In, Name>[]
}

type Related<In extends Scope, Name, Path> = Path extends string
  ? At<RowAhead<In, Name>, Path>
  : Row<In['entities'], In['generators'], Name, false, In['hops']>

type Get<F> = F extends { get: infer Path } ? Path : undefined

type Evaluated<Expression, In extends Scope> = Expression extends `object.${infer Path}`
  ? At<OwnRow<In>, Path>
  : At<Libraries<In['generators']> & { db: TablesAhead<In>; index: number }, Expression>

type Formatted<Format> = string extends Format ? Loose : Format extends 'epoch' ? number : string

/** Each built-in descriptor's value. `F` is the descriptor and `Input` what its key holds. */
export interface DescriptorValues<F, Input, In extends Scope> {
  static: In['isChoice'] extends true ? Writable<Input> : Widened<Input>
  values: Writable<ItemOf<Input>>
  cycle: Writable<ItemOf<Input>>
  incrementalId: number
  self: At<OwnRow<In>, Input>
  db: At<TablesAhead<In>, Input>
  eval: Evaluated<Input, In>
  function: Value<Input, In>
  hasOne: Related<In, Input, Get<F>> | (Input extends In['current']['name'] ? null : never)
  hasMany: Related<In, Input, Get<F>>[]
  parent: Related<In, In['current']['parent'], Input>
  children: Related<In, Input, Get<F>>[]
  int: number
  float: number
  bool: boolean
  date: Input extends { format: infer Format } ? Formatted<Format> : Date
  uuid: string
  template: string
  oneOf: Value<ItemOf<Input>, InChoice<In>>
  record: { [key: string]: Value<Input['value' & keyof Input], In> }
}
