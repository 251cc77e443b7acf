module.exports = (mock) =>
  mock
    .schema(
      'user',
      {
        id: { uuid: true },
        name: { faker: 'name.findName' },
        pin: { chance: 'zip' },
        code: { randexp: /\d{4}/ },
      },
      3,
    )
    .schema(
      'post',
      {
        by: { parent: 'id' },
        at: { date: true },
        likes: { int: { max: 99 }, distribution: { zipf: 1 } },
      },
      { per: 'user', count: 2 },
    )
