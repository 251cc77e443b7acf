import { mocker } from 'mockweave/full'

export default mocker()
  .schema('sensor', {
    id: { incrementalId: 1 },
    place: { chance: 'street' },
  }, 2000)

  .schema('reading', {
    id: { incrementalId: 1 },
    sensorId: { hasOne: 'sensor', get: 'id' },
    celsius: {
      float: { min: -20, max: 45, precision: 1 },
      distribution: { normal: { mean: 14, sd: 9 } },
    },
    healthy: { bool: 0.97 },
    at: { date: { from: '2024-01-01', to: '2024-12-31' } },
  }, 100_000)
