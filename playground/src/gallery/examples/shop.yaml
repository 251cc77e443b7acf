# Rows that you already have.
inputs:
  country: [{ code: PE }, { code: JP }]

schemas:
  product:
    count: 40
    fields:
      sku: { randexp: '[A-Z]{3}-\d{3}', unique: true }
      name: { like: product.name }
      price: { like: product.price }

  customer:
    count: 60
    fields:
      id: { incrementalId: 1 }
      name: { like: person.fullName }
      country: { hasOne: country, get: code }
      wishes: { hasMany: product, get: sku, max: 2, unique: true }
      # Filled in once the orders exist.
      orders: { children: order, by: buyerId, get: id }

  order:
    per: customer
    min: 0
    max: 5
    fields:
      id: { incrementalId: 1001 }
      buyerId: { parent: id }
      lines:
        - sku: { hasOne: product, get: sku }
          quantity: { int: { min: 1, max: 5 } }
          length: 3
      receipt: { uuid: true }
