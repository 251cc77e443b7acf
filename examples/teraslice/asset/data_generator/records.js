import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

export const DATE_FORMATS = {
  dateNow: { format: 'local' },
  utcDate: { format: 'iso' },
  isoBetween: { format: 'local', ranged: true },
  utcBetween: { format: 'iso', ranged: true },
}

export const ID_PATTERNS = {
  base64url: '[A-Za-z0-9_-]{22}',
  hexadecimal: '[0-9a-f]{32}',
  HEXADECIMAL: '[0-9A-F]{32}',
}

const WEB_REQUEST = {
  ip: { faker: 'internet.ipv4' },
  userAgent: { faker: 'internet.userAgent' },
  url: { faker: 'internet.url' },
  uuid: { uuid: true },
  ipv6: { faker: 'internet.ipv6' },
  location: { chance: 'coordinates' },
  bytes: { int: { min: 1, max: 10_000_000 } },
}

/** The mockweave schema of an operation's records. */
export async function recordSchema(config) {
  const { json_schema, format, date_key, set_id, id_start_key } = config
  const schema = { ...(json_schema ? await importSchema(json_schema) : WEB_REQUEST) }
  if (format || !schema[date_key]) schema[date_key] = dateField(config)
  if (set_id) schema.id = { randexp: `(?:${id_start_key ?? ''})${ID_PATTERNS[set_id]}` }
  return schema
}

async function importSchema(path) {
  const { default: schema } = await import(pathToFileURL(resolve(path)).href)
  if (!schema) throw new Error(`${path} must export a schema, by default or as module.exports.`)
  return schema
}

function dateField(config) {
  const { format, ranged } = DATE_FORMATS[config.format ?? 'dateNow']
  if (!ranged) return { date: { from: 'now', to: 'now', format } }
  const to = config.end ? new Date(config.end) : 'now'
  return { date: { from: new Date(config.start ?? 0), to, format } }
}
