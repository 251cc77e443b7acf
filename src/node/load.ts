import { resolve } from 'node:path'
import type { Faker } from '@faker-js/faker'
import { checkOptionTypes } from '../core/data/options'
import { badArgument } from '../core/errors/invalid'
import type { Mocker } from '../full/mocker'
import type { LoadedModel } from '../files/model/loaded-model'
import type { Overrides } from '../files/model/origin'
import type { ParsedModel } from '../files/model/parse-model'
import type { ModelFile } from '../files/model/model-file'
import { findModels, missingFile, shownPath } from './find-models'
import { loadFiles } from './load-files'
import { refuseUrlAsPath } from './url-as-path'

/** Options of `load`. */
export interface LoadOptions extends Overrides {
  /** One of faker's locales, such as `'de'` or `'pt_BR'`. Replaces the model's. */
  locale?: string
  /** The folder that relative paths start from. Default: the working folder. */
  cwd?: string
  /** Gets each warning once, about a file or from a later build. Default: `process.emitWarning`. */
  onWarning?(message: string): void
}

/**
 * Reads model files (YAML, JSON, JS or TS), folders of them or globs into one builder with the
 * generators of `mockweave/full`. Without a path it looks for `mockweave.yaml`, `.json`, `.ts` or `.js`.
 *
 * @example
 * const mock = await load('shop.yaml', { seed: 42, count: { product: 10 } })
 * const { product } = mock.buildSync()
 */
export async function load(
  paths: string | readonly string[] = [],
  options: LoadOptions = {},
): Promise<Mocker> {
  checkOptionTypes(options, 'load', {
    seed: null,
    count: null,
    locale: 'string',
    strict: 'boolean',
    cwd: 'string',
    onWarning: 'function',
  })
  const warn = (message: string): void => process.emitWarning(message, 'MockweaveWarning')
  return loadModel(paths, { ...options, onWarning: options.onWarning ?? warn })
}

/** `load`, with a seed to fall back on, and the builder's origin in its type. */
export async function loadModel(
  paths: string | readonly string[] = [],
  options: LoadOptions & { defaultSeed?: number | string } = {},
): Promise<LoadedModel> {
  const list = [paths].flat()
  if (!list.every((path) => typeof path === 'string' && path)) {
    badArgument("a model's path", 'a file, a folder or a glob', paths)
  }
  for (const path of list) refuseUrlAsPath(path, 'A model is a local file')
  const { seed, count, strict, onWarning } = options
  const cwd = resolve(options.cwd ?? '')
  const found = await findModels(list, cwd)
  const read = await loadFiles(found, {
    cwd,
    count,
    onWarning,
    tables: new Map(),
    modules: {},
    load,
  })
  // This brings faker, which `write` and a failed read have no use for.
  const { agreed, mergeFiles } = await import('../files/model/merge-files')

  const { models, fakeIt } = read
  const locale =
    options.locale ?? agreed(models, 'locale', 'Set it in one file only', (model) => model.locale)
  const faker =
    locale === undefined ? undefined : await fakerFor(locale, options.locale ? [] : models)
  if (fakeIt.length > 0) {
    const { loadFakeIt } = await import('../files/fakeit/index')
    const naming = { missingFile, shownPath: (path: string) => shownPath(path, cwd) }
    models.push(await loadFakeIt(fakeIt, { seed, count, onWarning, ...naming }))
  }

  const builder = mergeFiles(models, { ...options, faker })
  // With a seed, the engine gives faker the date itself.
  if (builder.options.refDate !== undefined) faker?.setDefaultRefDate(builder.options.refDate)
  builder.origin.files = [...new Set([...read.paths, ...builder.origin.files])]
  builder.origin.generators = { ...builder.generators }
  builder.origin.request = {
    paths: read.paths,
    options: { seed: seed ?? builder.options.seed, count, strict, locale, cwd },
  }
  return builder
}

async function fakerFor(locale: string, models: ModelFile[]): Promise<Faker> {
  const source = models.find((model) => model.locale) as ParsedModel | undefined
  return (await import('./load-locale')).loadLocale(locale, source?.positionOf('locale'))
}
