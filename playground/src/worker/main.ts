import { reasonOf } from '../../../src/core/errors/show'
import { formatTables } from '../../../src/files/formats/format-tables'
import type { Api, Call, Reply } from '../sandbox/protocol'
import { buildSketch, type Built } from './build-sketch'
import { convertSchema } from './convert-schema'
import { TableView } from './table-view'

let built: Built
const views = new Map<string, TableView>()

const api: Api = {
  async build(sketch, locales) {
    const outcome = await buildSketch(sketch, locales)
    if (!('db' in outcome)) return outcome
    const { db, outlines, milliseconds, seed, ownSeed, warnings } = (built = outcome)
    for (const outline of outlines) views.set(outline.name, new TableView(db, outline))
    const tables = [...views.values()].map(({ table }) => table)
    return { database: { tables, milliseconds, seed, ownSeed, warnings } }
  },
  convert(kind, text, language, parser) {
    globalThis.eval(parser)
    return convertSchema(kind, text, language, Reflect.get(self, 'parser'))
  },
  cells: (table, start, end) => views.get(table)!.cells(start, end),
  json: (table, start, end) => views.get(table)!.json(start, end),
  charts: (table) => views.get(table)!.charts(),
  download(format, table) {
    const { db, outlines, written } = built
    const one = outlines.filter(({ name }) => name === table)
    const { text, escaped = 0 } =
      format === 'csv'
        ? formatTables(db, one, { format, layout: 'table' })
        : formatTables(db, written, format === 'json' ? {} : { format: 'sql', dialect: format })
    return { content: new Blob([text]), escaped }
  },
}

self.onmessage = ({ ports: [port] }) => {
  port.onmessage = async ({ data: { method, args } }: MessageEvent<Call>) => {
    try {
      const result = await (api[method] as (...args: unknown[]) => unknown)(...args)
      port.postMessage({ result } satisfies Reply)
    } catch (error) {
      port.postMessage({ error: reasonOf(error) } satisfies Reply)
    }
  }
}
