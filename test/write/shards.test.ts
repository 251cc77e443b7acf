import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../inputs/survives'
import { entities, filesOf, loadText, modelFile } from './model-files'

test.each(['ndjson', 'csv'])('the %s files of shards, joined, are those of one run', (format) =>
  fc.assert(
    fc.asyncProperty(
      entities,
      fc.nat(),
      fc.integer({ min: 2, max: 5 }),
      async (entities, seed, count) => {
        const model = await loadText('model.json', modelFile(entities, seed))
        const joined = {}
        for (let index = 0; index < count; index++) {
          for (const [name, text] of Object.entries(
            await filesOf(model, { format, shard: { index, count } }),
          ))
            joined[name] = (joined[name] ?? '') + text
        }
        expect(joined).toEqual(await filesOf(model, { format }))
      },
    ),
    { ...runs(3), seed: format.length, endOnFailure: true },
  ),
)
