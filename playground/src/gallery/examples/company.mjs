import { mocker } from 'mockweave/full'

export default mocker()
  // One row for each of the values.
  .schema('team', {
    name: { values: ['Design', 'Sales', 'Support', 'Web'] },
  }, { uniqueField: 'name' })

  .schema('employee', {
    id: { incrementalId: 1 },
    name: { like: 'person.fullName' },
    team: { hasOne: 'team', get: 'name' },
    // An earlier row of the same team, so each team is a tree.
    managerId: {
      hasOne: 'employee',
      get: 'id',
      where: { team: { self: 'team' } },
    },
  }, 40)

  .schema('desk', {
    employeeId: { hasOne: 'employee', get: 'id', unique: true },
    floor: { int: { min: 1, max: 4 } },
  }, 40)

  .schema('skill', {
    employeeId: { hasOne: 'employee', get: 'id' },
    name: { values: ['SQL', 'CSS', 'Spanish', 'First aid'] },
  }, { count: 90, unique: [['employeeId', 'name']] })
