schemas:
  user:
    count: 10
    fields:
      id: { incrementalId: 1 }
      name: { faker: person.fullName }
