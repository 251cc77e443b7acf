name: Customers
type: object
key: _id
data:
  count: 20
properties:
  _id:
    type: string
    data:
      post_build: `customer:${this.number}`
  number:
    type: integer
    data:
      build: document_index + 1
  kind:
    type: string
    data:
      value: customer
  name:
    type: string
    data:
      fake: '{{name.firstName}} {{name.lastName}}'
  email:
    type: string
    data:
      build: faker.internet.email()
  phone:
    type: string
    data:
      build: "faker.phone.phoneNumber().replace(/\s*x\d+$/, '')"
  joined:
    type: integer
    data:
      build: faker.date.past().getTime()
  newsletter:
    type: boolean
    data:
      build: chance.bool({ likelihood: 40 })
  addresses:
    type: array
    items:
      $ref: '#/definitions/Address'
      data:
        min: 1
        max: 3
definitions:
  Address:
    type: object
    properties:
      street:
        type: string
        data:
          build: faker.address.streetAddress()
      flat:
        type: string
        data:
          build: chance.bool({ likelihood: 25 }) ? faker.address.secondaryAddress() : null
      city:
        type: string
        data:
          fake: '{{address.city}}'
      postcode:
        type: string
        data:
          fake: '{{address.zipCode}}'
