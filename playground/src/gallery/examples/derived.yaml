schemas:
  company:
    count: 1
    fields:
      domain: { like: company.domain }

  account:
    count: 50
    fields:
      # Other fields read these; the result leaves them out.
      first: { like: person.firstName, virtual: true }
      last: { like: person.lastName, virtual: true }
      domain: { db: 'company[0].domain', virtual: true }

      name: { template: '{{first}} {{last}}' }
      nickname: { self: first }
      # YAML has expressions where JavaScript has functions.
      email:
        eval: (object.first + '@' + object.domain).toLowerCase()
      seats: { int: { min: 1, max: 20 } }
      monthly: { eval: object.seats * 12 }
      yearly: { eval: object.monthly * 10 }
