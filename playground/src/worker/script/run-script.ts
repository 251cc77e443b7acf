import { parse, type ImportDeclaration, type Program } from 'acorn'
import { MockerError } from '../../../../src/core/errors/mocker-error'
import { show } from '../../../../src/core/errors/show'
import { suggest } from '../../../../src/core/errors/suggest'
import type { ModelFile } from '../../../../src/files/model/model-file'
import type { Model } from '../../../../src/core/types/builder'
import type { LocaleData } from '../../sandbox/protocol'
import { locateField, locateThrow, SCRIPT_NAME, spanOf, wordAt, type Span } from './locate'
import { MODULE_NAMES, Modules, type Namespace } from './modules'
import { EXPORTS, rewriteModule } from './rewrite-module'

class ScriptError extends MockerError {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super('INVALID_FILE', message)
  }
}

/** Runs a model module. Its builder is its default export, or else the last one that it made. */
export async function runScript(text: string, locales: LocaleData): Promise<ModelFile> {
  const modules = new Modules(locales)
  const { body, imports } = rewriteModule(text, parseScript(text))
  const bindings = new Map(imports.flatMap((node) => bind(node, modules)))
  const exported: { it?: unknown } = {}
  const names = [EXPORTS, ...bindings.keys()].join()
  // CommonJS's names are in an outer function, so that a module may declare its own.
  const source = `(require, module) => async function (${names}) { 'use strict'\n${body}\n}\n//# sourceURL=${SCRIPT_NAME}`
  const require = (name: string): unknown => {
    const namespace = load(name, modules)
    // These two export a class, and nothing round it.
    return ['chance', 'randexp'].includes(name) ? namespace.default : namespace
  }
  const module: { exports: unknown } = { exports: {} }
  // Indirect, so that the script sees only globals.
  const script = globalThis.eval(source)(require, module)
  await script(exported, ...bindings.values())

  const { builders } = modules
  const given = (exported.it ?? module.exports) as Model
  const builder = builders.has(given) ? given : [...builders.keys()].at(-1)
  if (!builder) {
    throw new ScriptError(
      "There is no builder yet. Import { mocker } from 'mockweave/full', then export default mocker().schema(…).",
    )
  }
  const { options, generators, schemas } = builder
  return { options, generators, schemas, DB: builders.get(builder) ?? builder.DB }
}

/** Where in a script an error arose: the line that threw it, or else the field that it names. */
export function locateInScript(text: string, error: unknown): Span | undefined {
  if (error instanceof ScriptError) return error.span ?? locateThrow(text, error, 1)
  if (!(error instanceof MockerError)) return locateThrow(text, error, 1)
  return (
    locateThrow(text, error.cause, 1) ??
    locateField(parseScript(text), error) ??
    locateThrow(text, error, 1)
  )
}

function parseScript(text: string): Program {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module' })
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number }
    const span = wordAt(text, pos)
    const problem = message.replace(/ \(\d+:\d+\)$/, '')
    if (problem !== 'Unexpected token') throw new ScriptError(`${problem}.`, span)
    const found = pos < text.length ? show(text.slice(pos, span.to)) : 'end'
    throw new ScriptError(`Unexpected ${found}. Is a comma or a bracket missing before it?`, span)
  }
}

function load(name: string, modules: Modules, span?: Span): Namespace {
  const namespace = modules.get(name)
  if (namespace) return namespace
  throw new ScriptError(`The playground has no "${name}". It has ${MODULE_NAMES.join(', ')}.`, span)
}

function bind({ source, specifiers }: ImportDeclaration, modules: Modules): [string, unknown][] {
  const name = `${source.value}`
  const namespace = load(name, modules, spanOf(source))
  return specifiers.map((specifier) => {
    if (specifier.type === 'ImportNamespaceSpecifier') return [specifier.local.name, namespace]
    const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined
    const key = imported?.type === 'Literal' ? `${imported.value}` : (imported?.name ?? 'default')
    if (Object.hasOwn(namespace, key)) return [specifier.local.name, namespace[key]]
    const keys = Object.keys(namespace)
    const cure = suggest(key, keys) || ` It has ${keys.join(', ')}.`
    throw new ScriptError(`Here "${name}" has no export "${key}".${cure}`, spanOf(specifier))
  })
}
