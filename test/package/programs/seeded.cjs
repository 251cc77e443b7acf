const assert = require('node:assert')
const { default: core, MockerError } = require('mockweave')
const { api } = require('mockweave/api')
const { insert } = require('mockweave/db')
const mocker = require('mockweave/full').default
const { load } = require('mockweave/node')
const { factories } = require('mockweave/testing')
const define = require('./schemas.cjs')

for (const entry of [core, api, insert, load, factories]) assert.equal(typeof entry, 'function')
assert.throws(() => mocker().schema('a', 1, 1).buildSync(), MockerError)
console.log(JSON.stringify(define(mocker({ seed: 1 })).buildSync()))
