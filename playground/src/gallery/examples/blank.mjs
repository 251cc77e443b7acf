import { mocker } from 'mockweave/full'

export default mocker()
  .schema('user', {
    id: { incrementalId: 1 },
    name: { faker: 'person.fullName' },
  }, 10)
