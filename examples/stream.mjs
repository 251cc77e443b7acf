// A million rows, a batch at a time. Only the sensors' ids stay in memory.
import { mocker } from 'mockweave'

const reading = {
  sensorId: { hasOne: 'sensor', get: 'id' },
  celsius: {
    float: { min: -10, max: 40, precision: 1 },
    distribution: { normal: { mean: 18, sd: 6 } },
  },
}
const mock = mocker({ seed: 1 })
  .schema('sensor', { id: { uuid: true } }, 100)
  .schema('reading', reading, 1_000_000)

const counts = {}
for await (const { entity, rows } of mock.stream()) {
  counts[entity] = (counts[entity] ?? 0) + rows.length
}
console.log(counts)
