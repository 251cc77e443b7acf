import type { AnyFunction, Loose, Loosen } from './loose'

type Signature = [parameters: unknown[], result: unknown]

/** A function's last six overloads. With fewer, the compiler repeats the first. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1
  (...args: infer A2): infer R2
  (...args: infer A3): infer R3
  (...args: infer A4): infer R4
  (...args: infer A5): infer R5
  (...args: infer A6): infer R6
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6]]
  : []

/** Inference replaces type parameters, so a generic function cannot be rebuilt from its parts. */
export type IsGeneric<F> = F extends (...args: infer A) => infer R
  ? Overloads<F>[number] extends [A, R]
    ? [A, R] extends Overloads<F>[0]
      ? ((...args: A) => R) extends (F extends AnyFunction ? OnlyCall<F> : never)
        ? false
        : true
      : false
    : false
  : false

/** A function with properties of its own could never be rebuilt, so it counts as not generic. */
type OnlyCall<F> = [keyof F] extends [never] ? F : AnyFunction

/** The result that every overload gives. Where they differ, the arguments would decide. */
type Agreed<Each extends Signature, All = Each[1]> = Each extends Signature
  ? [All] extends [Each[1]]
    ? Each[1]
    : Loose
  : never

type TakingArguments<Each> = Each extends Signature ? (Each[0] extends [] ? never : Each) : never

type FirstMatch<List, Args> = List extends [infer Head extends Signature, ...infer Rest]
  ? Args extends Readonly<Head[0]>
    ? Head[1]
    : FirstMatch<Rest, Args>
  : never

type Or<T, Otherwise> = [T] extends [never] ? Otherwise : T

/** The result of calling `F`. `Args` is a tuple, or `string` for arguments written as text. */
export type Called<F, Args> = unknown extends F
  ? Loose
  : F extends AnyFunction
    ? IsGeneric<F> extends true
      ? ReturnType<F> extends unknown[]
        ? Loose[]
        : Loose
      : Loosen<
          Or<
            FirstMatch<Overloads<F>, Args>,
            Agreed<Or<TakingArguments<Overloads<F>[number]>, Overloads<F>[number]>>
          >
        >
    : Loose
