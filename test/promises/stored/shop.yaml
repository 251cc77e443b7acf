# Every key of a model file in format 1. Files like this one are in users' projects: never edit it.
seed: 42
refDate: 2024-06-01
maxRows: 100000
locale: de
x-key: &key { incrementalId: 1 }
inputs:
  category: { file: categories.csv, text: [code] }
  size: [S, M, L]
schemas:
  customer:
    count: 4
    fields:
      id: *key
      name: { faker: person.fullName }
      code: { randexp: '[A-Z]{2}\d{3}', unique: true }
      word: { chance: word, nullable: 0.3 }
      joined: { date: true }
  order:
    per: customer
    min: 1
    max: 3
    unique: [[customerId, size]]
    after: [category]
    fields:
      id: *key
      customerId: { parent: id }
      size: { hasOne: size }
      category: { hasOne: category, get: code }
      total: { float: { min: 5, max: 200, precision: 2 } }
      formula: { template: '={{total}}' }
      gross: { eval: Math.round(object.total * 119) }
