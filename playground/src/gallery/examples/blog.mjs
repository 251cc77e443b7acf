import { mocker } from 'mockweave/full'

// Change anything: the tables rebuild as you type.
export default mocker()
  .schema('user', {
    id: { incrementalId: 1 },
    name: { faker: 'person.fullName' },
    email: { faker: 'internet.email', unique: true },
    role: { values: ['admin', 'member'], weights: [1, 9] },
  }, 100)

  .schema('post', {
    id: { incrementalId: 1 },
    authorId: { hasOne: 'user', get: 'id' },
    title: { faker: 'book.title' },
    status: { values: ['live', 'draft'], weights: [4, 1] },
    likes: {
      int: { max: 99 },
      distribution: { normal: { mean: 40, sd: 15 } },
    },
    written: { date: { from: '2024-01-01', format: 'day' } },
  }, 500)

  .schema('comment', {
    id: { incrementalId: 1 },
    userId: { hasOne: 'user', get: 'id' },
    postId: { parent: 'id' },
    text: { faker: 'hacker.phrase' },
  }, { per: 'post', min: 0, max: 4 })
