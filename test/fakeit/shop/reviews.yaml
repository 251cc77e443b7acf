name: Reviews
type: object
key: _id
data:
  min: 15
  max: 25
  dependencies: orders.yaml
  pre_build: globals.order = faker.random.arrayElement(documents.Orders)
properties:
  _id:
    type: string
    data:
      build: `review:${document_index}`
  customer:
    type: string
    data:
      build: globals.order.customer
  sku:
    type: string
    data:
      build: globals.order.lines[0].sku
  stars:
    type: integer
    data:
      build: chance.integer({ min: 1, max: 5 })
  text:
    type: string
    data:
      fake: '{{lorem.sentences}}'
