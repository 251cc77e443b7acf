seed: 1
schemas:
  user:
    count: 3
    fields:
      name: { faker: person.fullName }
