import { mocker } from 'mockweave/full'

export default mocker()
  .schema('user', {
    id: { incrementalId: 1 },
    name: { like: 'person.fullName' },
  }, 10)
