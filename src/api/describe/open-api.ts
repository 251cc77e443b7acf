import type { Plain } from '../../core/data/plain'
import type { Resource } from '../data/resource'
import type { Store } from '../data/store'
import { embedNames } from '../read/named-relation'
import { includeParameters, LIST_PARAMETERS, listParameters } from './parameters'
import { rowSchemas, type RowSchemas } from './row-schemas'

const content = (schema: unknown): Plain => ({ 'application/json': { schema } })
const header = (type: string, description: string): Plain => ({ description, schema: { type } })

const REFUSALS = {
  400: 'The query or the body is malformed.',
  404: 'There is no such row.',
  409: 'It would repeat a unique value, or leave another row orphaned or breaking a rule.',
  413: 'The body is over 10 MB.',
  422: 'A key refers to no row or breaks a rule, or the row cannot be completed from its schema.',
}
const refusal = { type: 'object', properties: { message: { type: 'string' } } }
const refusals = (...statuses: (keyof typeof REFUSALS)[]): Plain =>
  Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }]),
  )

/** The OpenAPI 3.1 document of the API at a URL. */
export async function openApi(store: Store, url: string): Promise<Plain> {
  const described = await rowSchemas(store)
  const paths = store.served.flatMap((resource) => pathsOf(resource, described))
  return {
    openapi: '3.1.0',
    info: {
      title: 'mockweave API',
      version: '1',
      description: 'Mock data. Writes are kept in memory only.',
    },
    servers: [{ url }],
    paths: Object.fromEntries(paths),
    components: {
      schemas: Object.assign({}, ...Array.from(described.values(), ({ components }) => components)),
      parameters: LIST_PARAMETERS,
      responses: Object.fromEntries(
        Object.entries(REFUSALS).map(([status, description]) => [
          status,
          { description, content: content(refusal) },
        ]),
      ),
    },
  }
}

function pathsOf(resource: Resource, described: Map<Resource, RowSchemas>): [string, Plain][] {
  const { name, key } = resource
  const { title, schema, row, input } = described.get(resource)!
  const path = `/${encodeURIComponent(name)}`
  const whole = collection(resource, described.get(resource)!, title)
  if (key.length === 0) return [[path, whole]]

  const own =
    key.length === 1 && (schema.properties as Record<string, Plain> | undefined)?.[key[0]]?.type
  const description =
    key.length === 1 ? `The ${key[0]}.` : `The ${key.join(' and ')}, with commas between them.`
  const parameters = [
    { name: 'id', in: 'path', required: true, description, schema: { type: own || 'string' } },
  ]
  const operation = (verb: string, summary: string, rest: Plain): Plain => ({
    operationId: verb + title,
    summary,
    tags: [name],
    ...rest,
  })
  const found = { 200: { description: 'The row.', content: content(row) } }
  const change = {
    requestBody: { content: content(input) },
    responses: { ...found, ...refusals(400, 404, 409, 413, 422) },
  }
  const item = {
    parameters,
    get: operation('get', `Get one ${name}`, {
      parameters: includeParameters(resource),
      responses: { ...found, ...refusals(400, 404) },
    }),
    put: operation('replace', `Replace one ${name}`, change),
    patch: operation('update', `Change some fields of one ${name}`, change),
    delete: operation('delete', `Delete one ${name}`, {
      responses: {
        200: { description: 'It is deleted.', content: content({ type: 'object' }) },
        ...refusals(404, 409, 422),
      },
    }),
  }
  const nested = Array.from(embedNames(resource), ([nested, { from, field }]): [string, Plain] => {
    const rows = described.get(from)!
    const id = `${rows.title}_of${title}${nested === from.name ? '' : `_by_${field.replace(/\W/g, '_')}`}`
    return [
      `${path}/{id}/${encodeURIComponent(nested)}`,
      { parameters, ...collection(from, rows, id) },
    ]
  })
  return [[path, whole], [`${path}/{id}`, item], ...nested]
}

function collection(resource: Resource, { schema, row, input }: RowSchemas, id: string): Plain {
  const { name, keyed } = resource
  const headers = {
    'X-Total-Count': header('integer', 'With _page, _limit or _end: how many rows match in all.'),
    Link: header('string', 'With _page: the first, previous, next and last pages.'),
  }
  const get = {
    operationId: `list${id}`,
    summary: `List ${name}`,
    tags: [name],
    parameters: listParameters(resource, schema),
    responses: {
      200: { description: 'The rows.', headers, content: content({ type: 'array', items: row }) },
      ...refusals(400),
    },
  }
  const made = {
    description: 'The new row.',
    headers: { Location: header('string', 'Its URL.') },
    content: content(row),
  }
  const post = {
    operationId: `create${id}`,
    summary: `Create one ${name}`,
    description: 'Fields that the body leaves out are made from the schema.',
    tags: [name],
    requestBody: { content: content(input) },
    responses: { 201: made, ...refusals(400, 404, 409, 413, 422) },
  }
  return keyed ? { get, post } : { get }
}
