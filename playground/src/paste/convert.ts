import graphqlUrl from '../parsers/graphql.ts?worker&url'
import prismaUrl from '../parsers/prisma.ts?worker&url'
import { fetchAsset } from '../sandbox/fetch-asset'
import type { Conversion } from '../sandbox/protocol'
import { Sandbox } from '../sandbox/sandbox'
import type { Language } from '../saved/sketch'
import { SCHEMA_KINDS, type SchemaKind } from './schema-kind'

const PARSERS: Partial<Record<SchemaKind, string>> = { prisma: prismaUrl, graphql: graphqlUrl }

/** A model for a schema. It is made in a sandbox, since making it includes a trial build. */
export async function convert(
  kind: SchemaKind,
  text: string,
  language: Language,
): Promise<Conversion> {
  const sandbox = new Sandbox()
  try {
    const url = PARSERS[kind]
    const response = url && (await fetchAsset(url, `the ${SCHEMA_KINDS[kind]} parser`))
    return await sandbox.call(
      'convert',
      kind,
      text,
      language,
      response ? await response.text() : '',
    )
  } finally {
    sandbox.end()
  }
}
