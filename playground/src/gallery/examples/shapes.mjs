import { mocker } from 'mockweave/full'

// The JSON view shows these rows in full.
export default mocker()
  .schema('event', {
    version: { static: 2 },
    region: { cycle: ['eu', 'us', 'ap'] },
    level: { values: ['info', 'error'], weights: [3, 1] },
    // A condition, a comma, then the field's name.
    'object.level === "error",code': { values: [404, 500] },
    source: {
      oneOf: [
        { ip: { faker: 'internet.ipv4' } },
        { job: { faker: 'hacker.verb' } },
      ],
      weights: [2, 1],
    },
    tags: [{ faker: 'hacker.noun', length: 3, optional: 0.2 }],
    timings: {
      record: {
        key: { values: ['dns', 'tls', 'wait', 'read'] },
        value: { int: { max: 300 } },
        length: 2,
      },
    },
  }, 200)
