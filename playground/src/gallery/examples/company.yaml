schemas:
  # One row for each of the values.
  team:
    uniqueField: name
    fields:
      name: { values: [Design, Sales, Support, Web] }

  employee:
    count: 40
    fields:
      id: { incrementalId: 1 }
      name: { like: person.fullName }
      team: { hasOne: team, get: name }
      # An earlier row of the same team, so each team is a tree.
      managerId:
        hasOne: employee
        get: id
        where: { team: { self: team } }

  desk:
    count: 40
    fields:
      employeeId: { hasOne: employee, get: id, unique: true }
      floor: { int: { min: 1, max: 4 } }

  skill:
    count: 90
    unique: [[employeeId, name]]
    fields:
      employeeId: { hasOne: employee, get: id }
      name: { values: [SQL, CSS, Spanish, First aid] }
