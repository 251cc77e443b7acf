const { faker } = require('@faker-js/faker/locale/en')
const mocker = require('mocker-data-generator').default

faker.seed(5)
mocker()
  .addGenerator('faker', faker)
  .schema(
    'cat',
    {
      id: { incrementalId: 1 },
      name: { faker: 'person.firstName()' },
      'object.id > 1,late': { static: true },
    },
    3,
  )
  .build((error, db) => console.log(error, JSON.stringify(db)))
