name: Orders
type: object
key: _id
data:
  dependencies:
    - customers.yaml
    - products.yaml
  pre_run: |
    globals.orders = 1000;
    this.data.count = documents.Customers.length * 2;
properties:
  _id:
    type: string
    data:
      build: `order:${++globals.orders}`
  customer:
    type: string
    data:
      build: faker.random.arrayElement(documents.Customers)._id
  status:
    type: string
    data:
      build: chance.weighted(['open', 'sent', 'returned'], [2, 7, 1])
  placed:
    type: string
    data:
      build: faker.date.recent().toISOString()
  lines:
    type: array
    items:
      type: object
      data:
        min: 1
        max: 5
        pre_build: globals.product = faker.random.arrayElement(documents.Products)
      properties:
        sku:
          type: string
          data:
            build: globals.product.sku
        quantity:
          type: integer
          data:
            build: faker.random.number({ min: 1, max: 4 })
        amount:
          type: double
          data:
            post_build: (this.quantity * globals.product.price).toFixed(2)
  total:
    type: double
    data:
      post_build: |
        const sum = this.lines.reduce((total, line) => total + line.amount, 0);
        return sum.toFixed(2);
