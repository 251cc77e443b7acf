import { missingPackage } from '../core/errors/missing-package'
import { graphqlToModel } from './graphql/to-text'
import type { ModelText, TextOptions } from './model-text'
import { jsonSchemaToModel } from './openapi/to-text'
import { prismaToModel } from './prisma/to-text'
import { opener, readSchema } from './read-schema'

export interface ImportOptions extends TextOptions {
  /** Loads a parser, which is an optional peer; nothing when it is not installed. */
  findPackage<Package>(name: string): Package | undefined
}

/** Turns the schema in a file or folder into the text of a model. */
export async function importModel(
  path: string,
  { findPackage, ...options }: ImportOptions,
): Promise<ModelText> {
  const notices: string[] = []
  const onWarning = (notice: string): void => void notices.push(notice)
  const { language, sources } = await readSchema(path, onWarning)
  const parser = <Parser>(name: string): Parser =>
    findPackage<Parser>(name) ?? missingPackage(name, `Reading ${path}`)
  const model = {
    prisma: () => prismaToModel(sources, parser('@mrleebo/prisma-ast'), options, path),
    graphql: () => graphqlToModel(sources, parser('graphql'), options, path),
    'json-schema': () => jsonSchemaToModel(sources, options, path, opener(onWarning)),
  }[language]()
  return { ...model, warnings: [...notices, ...model.warnings] }
}
