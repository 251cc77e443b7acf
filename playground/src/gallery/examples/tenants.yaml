# Change anything: the tables rebuild as you type.
schemas:
  org:
    count: 3
    fields:
      id: { incrementalId: 1 }
      name: { like: company.name }
      domain: { like: company.domain }

  user:
    count: 40
    rows: [{ email: admin@example.com, role: admin }]
    fields:
      id: { incrementalId: 1 }
      orgId: { hasOne: org, get: id }
      name: { like: person.fullName }
      login: { like: person.username }
      email: { template: '{{login}}@{{orgId.domain}}' }
      role: { values: [admin, member], weights: [1, 9] }
      city: { like: address.city }
      postcode: { like: address.postcode }
      createdAt: { date: { from: -3y, to: -1y }, sorted: true }

  product:
    per: org
    count: 8
    fields:
      id: { incrementalId: 1 }
      orgId: { parent: id }
      name: { like: product.name }
      price: { like: product.price }

  order:
    count: 300
    fields:
      id: { incrementalId: 1 }
      placedAt:
        date: { from: -2y }
        sorted: true
        distribution: { exponential: { bias: 2 } }
      userId:
        hasOne: user
        get: id
        where: { createdAt: { lt: { self: placedAt } } }
      orgId: { self: userId.orgId }
      number: { sequence: 1, by: orgId }
      status: { values: [open, shipped], weights: [1, 4] }
      shippedAt:
        date: { after: placedAt, within: { min: 1d, max: 5d } }
        when: { status: shipped }
      total: { children: line, by: orderId, sum: amount }

  line:
    per: order
    min: 1
    max: 4
    unique: [[orderId, productId]]
    fields:
      orderId: { parent: id }
      productId:
        hasOne: product
        get: id
        where: { orgId: { self: orderId.orgId } }
      price: { self: productId.price }
      quantity: { int: { min: 1, max: 4 } }
      amount: { eval: object.price * object.quantity }
