import { compileExpression, mentionedTables, needsEval } from '../compile/expression'
import { foreign } from '../compile/foreign'
import type {
  Behaviour,
  Code,
  Descriptor,
  Environment,
  Node,
  RowContext,
  Run,
  Site,
} from '../compile/types'
import { copier } from '../data/copier'
import { getOwn, isObject, type Plain } from '../data/plain'
import { EVAL, type KeyHelp } from '../descriptors/help'
import { invalid, mustBe } from '../errors/invalid'
import { reasonOf } from '../errors/show'
import { checkPath } from './check-path'
import { isFaker, isRandExp, type RandExpClass } from './keyed'
import { parseCall, type CallStep } from './parse-call'

type Call = (library: unknown, context: RowContext) => unknown

export const LIBRARY_OPTIONS = ['args', 'eval']

/** Under this key a library keeps a descriptor of its own, which replaces the call by path. */
export const DESCRIPTOR = Symbol.for('mockweave.descriptor')

/** The descriptor that a registered library brings, unless it was given a `run` of the user's. */
export function ownDescriptor(
  generators: Environment['generators'],
  name: string,
): Descriptor | undefined {
  const generator = getOwn(generators, name)
  if (!generator || generator.run || !isObject(generator.library)) return undefined
  return Object.getOwnPropertyDescriptor(generator.library, DESCRIPTOR)?.value
}

/** The descriptor of a name given to `addGenerator`. */
export function libraryDescriptor(generators: Environment['generators'], name: string): Descriptor {
  return (
    ownDescriptor(generators, name) ?? {
      lenient: true,
      options: LIBRARY_OPTIONS,
      parse: (spec, site) => parse(name, spec, site),
    }
  )
}

function parse(name: string, spec: Plain, site: Site): Behaviour {
  const { library, run: custom } = site.env.generators[name]
  const input = spec[name]
  const calling = (call: Call, code?: Code): Behaviour => ({
    library: name,
    code,
    calls: !!custom,
    mentions: typeof code === 'string' ? mentionedTables(code) : undefined,
    compile(run, node) {
      const current = libraryFor(run, node)
      return foreign(run, node, (context) => call(current, context))
    },
  })

  if (!custom && isFaker(library) && typeof spec.locale === 'string' && !site.env.strict) {
    const cure = `Register a faker of that locale, as in addGenerator("${name}_${spec.locale}", faker${spec.locale.toUpperCase()}), and use that name for the field.`
    site.env.warn(site.place, `locale has no effect on a field. ${cure}`)
  }
  if (custom) return calling((current, context) => custom(current, input, context), custom)
  if (isRandExp(library)) return pattern(name, input, library, site)
  if (typeof input !== 'string' || !input.trim()) {
    mustBe(site.place, name, `a path in that library (or give addGenerator a run function)`, input)
  }

  const source = input.trim()
  const steps = needsEval(source, spec.eval) ? undefined : parseCall(source, site)
  if (!steps) {
    const expression = compileExpression(`$it.${source}`, name, site)
    return calling((current, context) => expression(context, current), source)
  }
  checkPath(name, library, steps, site.place)
  if (spec.args !== undefined) {
    if (!Array.isArray(spec.args)) mustBe(site.place, 'args', 'a list of arguments', spec.args)
    if (source.endsWith('()')) steps.pop()
    if (typeof steps.at(-1) !== 'string') invalid(site.place, 'has arguments twice. Keep one set.')
    steps.push(spec.args.map((arg) => copier(arg, site.place)))
  }
  const readsContext = /\([^]*\b(?:object|item|db|DB|parent|index|this|random)\b/.test(source)
  const behaviour = calling(
    (current, context) => follow(current, steps, context),
    readsContext ? source : undefined,
  )
  const [module, method, args = []] = steps
  if (
    !isFaker(library) ||
    steps.length > 3 ||
    typeof method !== 'string' ||
    typeof args === 'string'
  )
    return behaviour
  // The usual call, `module.method(arguments)`, is looked up once.
  behaviour.compile = (run, node) => {
    const holder = (libraryFor(run, node) as Record<string, Plain>)[module as string]
    const fn = holder[method]
    if (typeof fn !== 'function')
      return foreign(run, node, (context) => follow(holder, steps.slice(1), context))
    return foreign(
      run,
      node,
      args.length === 0
        ? () => fn.call(holder)
        : (context) => fn.apply(holder, evaluate(args, context)),
    )
  }
  return behaviour
}

/** The library to call: the engine's own copy if it has one, else the user's, seeded once. */
function libraryFor({ session }: Run, node: Node): unknown {
  if (!session.keyed.includes(node.library!)) session.seedLibraries()
  return session.libraries[node.library!]
}

/** Follows a chain as JavaScript would, and calls a function that it ends at. */
function follow(library: unknown, steps: CallStep[], context: RowContext): unknown {
  let holder: unknown
  let value = library
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]
    if (typeof step === 'string') {
      holder = value
      value = (value as Plain)[step]
    } else {
      if (typeof value !== 'function') throw new TypeError(`${steps[i - 1]} is not a function.`)
      value = step.length === 0 ? value.call(holder) : value.apply(holder, evaluate(step, context))
      holder = undefined
    }
  }
  return holder !== undefined && typeof value === 'function' ? value.call(holder) : value
}

function evaluate(args: Exclude<CallStep, string>, context: RowContext): unknown[] {
  return args.map((arg) => arg(context))
}

function pattern(name: string, input: unknown, RandExp: RandExpClass, { place }: Site): Behaviour {
  try {
    new RandExp(input)
  } catch (cause) {
    invalid(place, `${name} needs a regular expression: ${reasonOf(cause)}`)
  }
  return {
    library: name,
    compile(run, node) {
      const generator = new (libraryFor(run, node) as RandExpClass)(input)
      return foreign(run, node, () => generator.gen())
    },
  }
}

export const libraryHelp: Record<string, KeyHelp> = {
  args: { description: "The arguments of the library's method.", type: 'array' },
  eval: EVAL,
}
