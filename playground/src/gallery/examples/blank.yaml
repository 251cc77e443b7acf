schemas:
  user:
    count: 10
    fields:
      id: { incrementalId: 1 }
      name: { like: person.fullName }
