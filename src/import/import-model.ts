import { basename } from 'node:path'
import { missingPackage } from '../core/errors/missing-package'
import { refuseFile } from '../files/model/file-error'
import { fromGraphql } from './graphql/convert'
import { parseGraphql } from './graphql/parse'
import type { ImportedModel } from './imported-model'
import { printModule } from './print/module'
import { printYaml } from './print/yaml'
import { fromPrisma } from './prisma/convert'
import { parsePrisma } from './prisma/parse'
import { readSchema } from './read-schema'
import { trialFailure } from './trial'
import { Warnings } from './warnings'

export type ModelFormat = 'ts' | 'js' | 'yaml'

export interface ImportOptions {
  format: ModelFormat
  /** The rows of each entity. */
  count: number
  /** Loads a parser, which is an optional peer; nothing when it is not installed. */
  findPackage<Package>(name: string): Package | undefined
}

/** The trial is there to find mistakes in the schemas, which a few rows show as well as many. */
const TRIAL_ROWS = 100
/** A larger model can take long to plan, and is better written at once, to be cut down. */
const TRIAL_ENTITIES = 200

/** Turns a Prisma or GraphQL schema into the text of a model. */
export async function importModel(
  path: string,
  { format, count, findPackage }: ImportOptions,
): Promise<{ text: string; entities: number; warnings: string[] }> {
  const notices: string[] = []
  const warnings = new Warnings()
  const { language, sources } = await readSchema(path, (notice) => notices.push(notice))
  const parser = <Parser>(name: string): Parser =>
    findPackage<Parser>(name) ?? missingPackage(name, `Reading ${path}`)
  const schema =
    language === 'prisma'
      ? parsePrisma(sources, parser('@mrleebo/prisma-ast'))
      : parseGraphql(sources, parser('graphql'), warnings)
  const convert = (rows: number): ImportedModel =>
    schema instanceof Map ? fromGraphql(schema, rows, warnings) : fromPrisma(schema, rows, warnings)

  const model = convert(count)
  if (model.entities.length === 0) {
    const wanted = language === 'prisma' ? 'model' : 'object or input type'
    refuseFile({ file: path }, `has no ${wanted} to import. For a split schema, name its folder.`)
  }
  const failure =
    model.entities.length <= TRIAL_ENTITIES &&
    trialFailure(count > TRIAL_ROWS ? convert(TRIAL_ROWS) : model)
  if (failure) warnings.add('The model needs an edit before it runs', failure)

  const head = [
    `Imported from ${basename(path)} by mockweave. Edit it freely: it is never written again.`,
    ...warnings.full().map((warning) => `- ${warning}`),
  ]
  const text =
    format === 'yaml' ? printYaml(model, head) : printModule(model, head, format === 'ts')
  return { text, entities: model.entities.length, warnings: [...notices, ...warnings.brief()] }
}
