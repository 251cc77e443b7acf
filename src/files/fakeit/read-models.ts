import { realpath } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { readText } from '../inputs/read-file'
import { parseModel, type FakeItModel } from './parse-model'
import { filesAt, listedPaths } from './paths'
import { refuse } from './property'

export interface Reading {
  /** A path as messages show it. */
  shownPath(path: string): string
  /** Says that a file is missing, and which one may be meant. */
  missingFile(path: string): Promise<string>
  onWarning?(message: string): void
}

interface OrderedModel {
  model: FakeItModel
  needs: FakeItModel[]
  /** It was asked for, and is not only a dependency. */
  asked: boolean
}

/** The models in some files and all that they depend on, each once and after its dependencies. */
export async function readModels(paths: string[], reading: Reading): Promise<OrderedModel[]> {
  const { shownPath, missingFile, onWarning } = reading
  const models = new Map<string, FakeItModel>()
  const read = async (path: string): Promise<FakeItModel> => {
    const real = await realpath(path).catch(() => path)
    if (!models.has(real)) {
      const file = shownPath(path)
      const text = await readText(path, { file, badBytes: 'replace', onWarning })
      models.set(real, parseModel(text, path, file))
    }
    return models.get(real)!
  }
  const asked: FakeItModel[] = []
  for (const path of paths) asked.push(await read(path))

  const needsOf = async (model: FakeItModel): Promise<FakeItModel[]> => {
    const folder = dirname(model.path)
    const spot = model.spotOf('dependencies')
    const needs: FakeItModel[] = []
    for (const given of await listedPaths(model.root.data.dependencies, folder, spot)) {
      const files = await filesAt(given, folder, /\.ya?ml$/i)
      // Before version 1, FakeIt named dependencies by model.
      const found = files.length > 0 ? [] : asked.filter(({ name }) => name === given)
      for (const file of files) found.push(await read(file))
      if (found.length === 0) {
        const problem = `dependency ${given}: ${await missingFile(resolve(folder, given))}`
        refuse(spot, problem, 'INVALID_FILE')
      }
      needs.push(...found.filter((other) => other !== model))
    }
    return needs
  }

  const ordered = new Map<FakeItModel, OrderedModel>()
  const visit = async (model: FakeItModel, trail: FakeItModel[]): Promise<void> => {
    if (ordered.has(model)) return
    if (trail.includes(model)) {
      const loop = [...trail.slice(trail.indexOf(model)), model].map(({ name }) => name)
      const problem = `models depend on each other: ${loop.join(' → ')}. Remove one dependency.`
      refuse(model.spotOf('dependencies'), problem, 'CYCLE')
    }
    const needs = await needsOf(model)
    for (const need of needs) await visit(need, [...trail, model])
    const hidden = model.root.is_dependency ?? !asked.includes(model)
    ordered.set(model, { model, needs, asked: !hidden })
  }
  // As in FakeIt, those that depend on nothing come first.
  const depends = ({ root }: FakeItModel): number => Number(!!`${root.data.dependencies ?? ''}`)
  for (const model of asked.toSorted((a, b) => depends(a) - depends(b))) await visit(model, [])
  return [...ordered.values()]
}
