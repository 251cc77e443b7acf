seed: 42
schemas:
  customer:
    count: 2000
    fields:
      id: { incrementalId: 1 }
      name: { faker: person.fullName }
      email: { faker: internet.email, unique: true }
  order:
    count: 30000
    fields:
      id: { incrementalId: 1 }
      customerId: { hasOne: customer, get: id }
      total: { float: { min: 1, max: 500, precision: 2 } }
      placedAt: { date: { from: 2024-01-01, to: 2024-12-31 } }
