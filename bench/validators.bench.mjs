// Rows of an eight-field Zod object, and of the same as a plain JSON Schema.
import { createGeneratorSync } from 'json-schema-faker'
import { fromSchema, mocker } from 'mockweave/full'
import { zocker } from 'zocker'
import { z } from 'zod'
import { figure, heading, race } from './measure.mjs'

const ROWS = 10_000
const User = z.object({
  id: z.uuid(),
  name: z.string().min(2).max(50),
  email: z.email(),
  age: z.int().min(18).max(99),
  role: z.enum(['admin', 'editor', 'member']),
  active: z.boolean(),
  tags: z.array(z.string()).max(3),
  createdAt: z.iso.datetime(),
})
const plain = JSON.parse(JSON.stringify(z.toJSONSchema(User)))
const build = (schema) => mocker({ seed: 1 }).schema('user', fromSchema(schema), ROWS).buildSync()

const times = await race(
  {
    'mockweave from Zod': () => build(User),
    'mockweave from JSON Schema': () => build(plain),
    zocker: () => zocker(User).setSeed(1).generateMany(ROWS),
    'json-schema-faker'() {
      const generator = createGeneratorSync({ seed: 1 })
      return Array.from({ length: ROWS }, () => generator.generate(plain))
    },
  },
  5,
)
heading('10,000 rows of an eight-field object, which only mockweave also validates', times)
const [zod, json] = [times['mockweave from Zod'], times['mockweave from JSON Schema']]
figure("from Zod, speed over zocker's", times.zocker / zod, { atLeast: 10 })
figure("from Zod, speed over json-schema-faker's", times['json-schema-faker'] / zod, { atLeast: 5 })
figure("from JSON Schema, speed over json-schema-faker's", times['json-schema-faker'] / json, {
  atLeast: 5,
})
