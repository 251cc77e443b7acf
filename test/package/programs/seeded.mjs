import assert from 'node:assert'
import core, { MockerError } from 'mockweave'
import { api } from 'mockweave/api'
import { insert } from 'mockweave/db'
import mocker from 'mockweave/full'
import { load } from 'mockweave/node'
import { factories } from 'mockweave/testing'
import define from './schemas.cjs'

for (const entry of [core, api, insert, load, factories]) assert.equal(typeof entry, 'function')
assert.throws(() => mocker().schema('a', 1, 1).buildSync(), MockerError)
console.log(JSON.stringify(define(mocker({ seed: 1 })).buildSync()))
