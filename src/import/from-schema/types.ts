import type { Whole } from '../../core/types/classify'
import type { Declared } from '../../core/types/entity'
import type { Loose, Plain } from '../../core/types/loose'
import type { Value } from '../../core/types/row'
import type { Scope } from '../../core/types/scope'
import type { ContextOf, Hint } from '../../core/types/schema'
import type { SchemaOf } from '../../core/types/schema-of'
import type { FieldOptions, GeneratorOptions } from '../../core/types/vocabulary'
import type { BundledLibraries } from '../../full/library-types'

/** A JSON Schema says nothing to the compiler, so its rows are loose. */
type TypeOf<Validator, Side extends 'input' | 'output'> = Validator extends {
  readonly '~standard': { readonly types?: infer Types }
}
  ? NonNullable<Types> extends Record<Side, infer Found>
    ? Found
    : Loose
  : Validator extends { readonly $inferSelect: infer Row }
    ? Row
    : Loose

type KeysOf<Row> = Row extends unknown ? keyof Row : never
type At<Row, Key> = Row extends unknown ? (Key extends keyof Row ? Row[Key] : never) : never

/** A field is made before it is validated, so one that a transform changes has its input's type. */
type Made<Input, Output> = {
  [K in KeysOf<Input>]: K extends KeysOf<Output>
    ? [At<Output, K>] extends [At<Input, K>]
      ? At<Output, K>
      : At<Input, K>
    : At<Input, K>
}

type Full = { '~types': { entities: never; generators: BundledLibraries } }

/** Options for a field whose values are still chosen for it. */
type OptionsOnly<Value> = Pick<FieldOptions, 'unique' | 'pool'> &
  Pick<GeneratorOptions<Loose>, 'distribution' | 'weights'> & {
    nullable?: null extends Value ? FieldOptions['nullable'] : false | 0
    optional?: undefined extends Value ? FieldOptions['optional'] : false | 0
    when?: { readonly [path: string]: unknown }
    sorted?: boolean
  } & {
    [
      Key in
        | keyof BundledLibraries
        | 'static'
        | 'values'
        | 'int'
        | 'float'
        | 'bool'
        | 'date'
        | 'uuid'
        | 'template'
        | 'incrementalId'
    ]?: never
  }

type SomeOf<Row> = {
  [K in keyof Row]?:
    | At<SchemaOf<Row, Full>, K>
    | OptionsOnly<Row[K]>
    | (NonNullable<Row[K]> extends infer Inner
        ? Inner extends Whole
          ? never
          : Inner extends object
            ? SomeOf<Inner>
            : never
        : never)
}

type AnyFields<Row> = {
  readonly [field: string]:
    Hint<ContextOf<never, BundledLibraries, Row>, never, BundledLibraries> | object
}

/** What the second argument of `fromSchema` may hold. */
export type Changes<
  Validator,
  Row = Made<TypeOf<Validator, 'input'>, TypeOf<Validator, 'output'>>,
> =
  unknown extends TypeOf<Validator, 'output'>
    ? AnyFields<Record<string, Loose>>
    : SomeOf<Row> & AnyFields<Row>

type Relations<Fields> = {
  [K in keyof Fields]: Fields[K] extends
    { hasOne: string } | { hasMany: string } | { children: string } | { parent: unknown }
    ? K
    : never
}[keyof Fields]

type Added<Fields> = Value<Fields, Scope<never, BundledLibraries, never, false, [], unknown, []>>

/**
 * A schema whose rows have the validator's output type, and the fields that were added to it. Added
 * relations are left to the builder, which knows the other tables.
 */
export type FromSchema<
  Validator,
  Fields,
  Output = TypeOf<Validator, 'output'>,
  New = Omit<Fields, KeysOf<Output> | KeysOf<TypeOf<Validator, 'input'>>>,
  Related extends keyof New = Relations<New>,
> = unknown extends Output
  ? Declared<Loose>
  : Declared<
      [Exclude<keyof New, Related>] extends [never]
        ? Output
        : Output extends unknown
          ? Plain<Output & Added<Omit<New, Related>>>
          : never,
      unknown,
      [Related] extends [never] ? unknown : { [K in Related]: New[K] }
    >
