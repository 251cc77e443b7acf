import { built, rejectionOf } from '../models/folder'

/** What a model sees of one input file. */
export async function read(file: string, content: string | Uint8Array, options: object = {}) {
  const model = JSON.stringify({ inputs: { item: { file, ...options } } })
  const { db, warnings } = await built({ 'model.json': model, [file]: content })
  return { rows: db.item, warnings }
}

export const rowsIn = async (...args: Parameters<typeof read>) => (await read(...args)).rows

export const refusalOf = (...args: Parameters<typeof read>) => rejectionOf(read(...args))
