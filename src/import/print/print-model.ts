import type { ImportedModel } from '../imported-model'
import type { Warnings } from '../warnings'
import { printModule } from './module'
import { printYaml } from './yaml'

export type ModelFormat = 'ts' | 'js' | 'yaml'

/** A model as text, under a comment that says where it came from and what was not understood. */
export function printModel(
  model: ImportedModel,
  format: ModelFormat,
  origin: string,
  warnings: Warnings,
): string {
  const head = [
    `Imported from ${origin} by mockweave. Edit it freely: it is never written again.`,
    ...warnings.full().map((warning) => `- ${warning}`),
  ]
  return format === 'yaml' ? printYaml(model, head) : printModule(model, head, format === 'ts')
}
