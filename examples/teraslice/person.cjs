module.exports = {
  number: { incrementalId: 1 },
  name: { faker: 'name.findName' },
  city: { faker: 'address.city' },
}
