name: Products
type: object
key:
  data:
    build: `product:${this.sku}`
data:
  count: 10
  inputs: ./categories.csv
  pre_build: globals.category = faker.random.arrayElement(inputs.categories)
properties:
  sku:
    type: string
    data:
      build: faker.random.uuid()
  title:
    type: string
    data:
      build: faker.commerce.productName()
  slug:
    type: string
    data:
      post_build: faker.helpers.slugify(this.title).toLowerCase()
  summary:
    type: string
    data:
      build: faker.lorem.sentence()
  price:
    type: double
    data:
      build: chance.floating({ min: 1, max: 200, fixed: 2 })
  category:
    type: object
    properties:
      id:
        type: integer
        data:
          build: globals.category.id
      name:
        type: string
        data:
          build: globals.category.name
      vat:
        type: float
        data:
          build: globals.category.vat
  colours:
    type: array
    items:
      type: string
      data:
        min: 0
        max: 4
        fake: '{{commerce.color}}'
