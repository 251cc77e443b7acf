import { mocker } from 'mockweave/full'

export default mocker()
  .schema('company', {
    domain: { like: 'company.domain' },
  }, 1)

  .schema('account', {
    // Other fields read these; the result leaves them out.
    first: { like: 'person.firstName', virtual: true },
    last: { like: 'person.lastName', virtual: true },
    domain: { db: 'company[0].domain', virtual: true },

    name: { template: '{{first}} {{last}}' },
    nickname: { self: 'first' },
    email: ({ object }) =>
      `${object.first}@${object.domain}`.toLowerCase(),
    seats: { int: { min: 1, max: 20 } },
    monthly: { eval: 'object.seats * 12' },
    yearly: {
      function() {
        return this.object.monthly * 10
      },
    },
  }, 50)
