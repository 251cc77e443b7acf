// A program written for mocker-data-generator 2: no addGenerator, old faker names, this.faker.
const mocker = require('mockweave/full').default

const guest = { name: { faker: 'name.findName' }, city: { faker: 'address.city' } }
const review = {
  by: { hasOne: 'guest', get: 'name' },
  stars: { faker: 'random.number({"min": 1, "max": 5})' },
  mood: {
    function() {
      return this.object.stars > 3 ? this.faker.random.arrayElement(['glad', 'thrilled']) : 'cross'
    },
  },
}

mocker()
  .schema('guest', guest, 2)
  .schema('review', review, 3)
  .build((error, db) => {
    if (error) throw error
    console.log(JSON.stringify(db, null, 2))
  })
