import type { ImportDeclaration } from 'acorn'
import { MockerError } from '../../../../src/core/errors/mocker-error'
import { hint } from '../../../../src/core/errors/suggest'
import type { ModelFile } from '../../../../src/files/model/model-file'
import type { Model } from '../../../../src/core/types/builder'
import type { LocaleData } from '../../sandbox/protocol'
import { locateField, locateThrow, SCRIPT_NAME, spanOf, type Span } from './locate'
import { MODULE_NAMES, Modules, type Namespace } from './modules'
import { parseScript, ScriptError, type Script } from './parse-script'
import { EXPORTS, rewriteModule } from './rewrite-module'

/** Runs a model module. Its builder is its default export, or else the last one that it made. */
export async function runScript(text: string, locales: LocaleData): Promise<ModelFile> {
  const modules = new Modules(locales)
  const parsed = parseScript(text)
  const { body, imports } = rewriteModule(parsed.code, parsed.program)
  const bindings = new Map(imports.flatMap((node) => bind(node, modules, parsed)))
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
  if (error instanceof ScriptError && error.span) return error.span
  const { code, program, inSource } = parseScript(text)
  const ofEngine = error instanceof MockerError && !(error instanceof ScriptError)
  const named = ofEngine
    ? (locateThrow(code, error.cause, 1) ?? locateField(program, error))
    : undefined
  const span = named ?? locateThrow(code, error, 1)
  return span && inSource(span)
}

function load(name: string, modules: Modules, span?: Span): Namespace {
  const namespace = modules.get(name)
  if (namespace) return namespace
  throw new ScriptError(`The playground has no "${name}". It has ${MODULE_NAMES.join(', ')}.`, span)
}

function bind(
  { source, specifiers }: ImportDeclaration,
  modules: Modules,
  { inSource }: Script,
): [string, unknown][] {
  const name = `${source.value}`
  const namespace = load(name, modules, inSource(spanOf(source)))
  return specifiers.map((specifier) => {
    if (specifier.type === 'ImportNamespaceSpecifier') return [specifier.local.name, namespace]
    const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined
    const key = imported?.type === 'Literal' ? `${imported.value}` : (imported?.name ?? 'default')
    if (Object.hasOwn(namespace, key)) return [specifier.local.name, namespace[key]]
    // In this order `mocker` comes before `Mocker`.
    const cure = hint(key, Object.keys(namespace).sort(new Intl.Collator('en').compare))
    throw new ScriptError(
      `Here "${name}" has no export "${key}".${cure}`,
      inSource(spanOf(specifier)),
    )
  })
}
