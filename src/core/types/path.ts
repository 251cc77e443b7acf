import type { Called } from './call'
import type { Loose } from './loose'

type Before<Text, Mark extends string> = Text extends `${infer Head}${Mark}${string}` ? Head : Text

type FirstName<Path> = Before<Before<Before<Path, '.'>, '('>, '['> & string

type Unquoted<Key> = Key extends `"${infer Name}"` | `'${infer Name}'` ? Name : Key

/** What follows the bracket that closes a call. Each round drops one inner pair of brackets. */
type AfterCall<Text> = Text extends `${infer Inside})${infer Rest}`
  ? Inside extends `${string}(${infer Inner}`
    ? AfterCall<`${Inner}${Rest}`>
    : Rest
  : string

type Member<T, Key> = T extends null | undefined
  ? undefined
  : Key extends keyof T
    ? T[Key]
    : [T, Key] extends [readonly unknown[], `${number}`]
      ? T[number & keyof T]
      : Loose

type Follow<T, Rest> = unknown extends T
  ? Loose
  : Rest extends ''
    ? T
    : Rest extends `.${infer Path}`
      ? At<T, Path>
      : Rest extends `(${infer Call}`
        ? Follow<Called<T, Call extends `)${string}` ? [] : string>, AfterCall<Call>>
        : Rest extends `[${infer Key}]${infer After}`
          ? Follow<Member<T, Unquoted<Key>>, After>
          : Loose

/** The type at a path such as `a.0`, `a[0].b` or `a.b(1)["c"]`. Any other text is loose. */
export type At<T, Path> = unknown extends T
  ? Loose
  : Path extends `[${string}`
    ? Follow<T, Path>
    : Path extends `${FirstName<Path>}${infer Rest}`
      ? Follow<Member<T, FirstName<Path>>, Rest>
      : Loose
