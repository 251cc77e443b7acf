// fill on a real PostgreSQL: a schema of many tables, and a million rows beside a bare COPY of them.
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { fill, postgres } from 'mockweave/db'
import pg from 'pg'
import { from as copyFrom, to as copyTo } from 'pg-copy-streams'
import { startPostgres } from '../test/integration/servers.mjs'
import { figure, heading, race } from './measure.mjs'

const WIDE = Array.from(
  { length: 300 },
  (_, i) => `CREATE TABLE part_${i} (id serial PRIMARY KEY,
    ${i > 0 ? `parent_id int NOT NULL REFERENCES part_${i >> 1}, other_id int REFERENCES part_${i - 1},` : ''}
    name varchar(80) NOT NULL, email text UNIQUE, status text NOT NULL CHECK (status IN ('new', 'done')),
    price numeric(8, 2) NOT NULL CHECK (price >= ${i}), settings jsonb, created_at timestamptz NOT NULL DEFAULT now());`,
).join('\n')

// A tool-hire chain, with the shape of Pagila: lookups, a catalogue, stock, and two large tables of events.
const CHANGED = 'changed_at timestamptz NOT NULL DEFAULT now()'
const HIRE = `
  CREATE TYPE grade AS ENUM ('home', 'trade', 'heavy');
  CREATE TABLE town (id serial PRIMARY KEY, city text NOT NULL, country text NOT NULL, ${CHANGED});
  CREATE TABLE address (id serial PRIMARY KEY, street text NOT NULL, postcode text, phone text NOT NULL,
    town_id int NOT NULL REFERENCES town, ${CHANGED});
  CREATE TABLE branch (id serial PRIMARY KEY, address_id int NOT NULL REFERENCES address, ${CHANGED});
  CREATE TABLE clerk (id serial PRIMARY KEY, first_name text NOT NULL, last_name text NOT NULL, username text NOT NULL,
    branch_id int NOT NULL REFERENCES branch, ${CHANGED});
  CREATE TABLE customer (id serial PRIMARY KEY, first_name text NOT NULL, last_name text NOT NULL, email text,
    branch_id int NOT NULL REFERENCES branch, address_id int NOT NULL REFERENCES address,
    active boolean NOT NULL DEFAULT true, created_on date NOT NULL, ${CHANGED});
  CREATE TABLE product (id serial PRIMARY KEY, name text NOT NULL, description text, grade grade, tags text[],
    price numeric(6, 2) NOT NULL CHECK (price > 0), ${CHANGED});
  CREATE TABLE category (id serial PRIMARY KEY, name text NOT NULL, ${CHANGED});
  CREATE TABLE product_category (product_id int REFERENCES product, category_id int REFERENCES category, ${CHANGED},
    PRIMARY KEY (product_id, category_id));
  CREATE TABLE stock (id serial PRIMARY KEY, product_id int NOT NULL REFERENCES product,
    branch_id int NOT NULL REFERENCES branch, ${CHANGED});
  CREATE TABLE hire (id serial PRIMARY KEY, hired_at timestamptz NOT NULL, returned_at timestamptz,
    stock_id int NOT NULL REFERENCES stock, customer_id int NOT NULL REFERENCES customer,
    clerk_id int NOT NULL REFERENCES clerk, ${CHANGED}, UNIQUE (hired_at, stock_id, customer_id));
  CREATE TABLE payment (id serial, hire_id int NOT NULL REFERENCES hire, customer_id int NOT NULL REFERENCES customer,
    clerk_id int NOT NULL REFERENCES clerk, amount numeric(6, 2) NOT NULL, paid_at timestamptz NOT NULL,
    PRIMARY KEY (paid_at, id)) PARTITION BY RANGE (paid_at);
  CREATE TABLE payment_early PARTITION OF payment FOR VALUES FROM ('2022-01-01') TO ('2024-01-01');
  CREATE TABLE payment_late PARTITION OF payment FOR VALUES FROM ('2024-01-01') TO ('2040-01-01');
  CREATE INDEX ON customer (last_name);
  CREATE INDEX ON stock (branch_id, product_id);
  CREATE INDEX ON hire (stock_id);
  CREATE INDEX ON payment (customer_id);`
const MILLION = {
  ...{ town: 1000, address: 30_000, branch: 50, clerk: 900, customer: 28_000, product: 20_000 },
  ...{ category: 50, product_category: 40_000, stock: 80_000, hire: 400_000, payment: 400_000 },
}

const folder = mkdtempSync(join(tmpdir(), 'mockweave-'))
const server = await startPostgres()
const client = new pg.Client(server.url)
const create = (sql) => client.query(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${sql}`)

async function fillWhole(options, rows) {
  const counts = await fill(postgres(client), { seed: 1, ...options })
  const written = Object.values(counts).reduce((sum, n) => sum + n)
  if (written !== rows) throw new Error(`${written} rows were written, not ${rows}.`)
}

async function timeIn(schema, work) {
  await create(schema)
  return (await race({ work }, 1, { warmUp: false })).work
}

try {
  await client.connect()
  const wide = await timeIn(WIDE, () => fillWhole({}, 3000))
  heading('Fill 300 tables with 10 rows each, PostgreSQL')
  figure('time', wide / 1000, { atMost: 15, unit: 's' })

  const ours = await timeIn(HIRE, () => fillWhole({ count: MILLION }, 1e6))
  const files = Object.keys(MILLION).map((table) => [table, join(folder, table)])
  for (const [table, file] of files)
    await pipeline(client.query(copyTo(`COPY (TABLE ${table}) TO STDOUT`)), createWriteStream(file))
  const copy = await timeIn(HIRE, async () => {
    for (const [table, file] of files)
      await pipeline(createReadStream(file), client.query(copyFrom(`COPY ${table} FROM STDIN`)))
  })
  heading('Fill 11 related tables with a million rows', { fill: ours, 'bare COPY': copy })
  figure('time against a bare COPY of the same rows', ours / copy, { atMost: 3 })

  // Nothing refers to payments, so none of their keys need be kept.
  const heaps = []
  let next = 100_000
  const onProgress = ({ rows }) => {
    if (rows < next) return
    next += 100_000
    globalThis.gc()
    heaps.push(process.memoryUsage().heapUsed)
  }
  await create(HIRE)
  await fillWhole({ count: { '*': 1000, payment: 500_000 }, onProgress }, 510_000)
  heading('Memory while filling one table')
  figure('heap at 500,000 rows against 100,000', heaps.at(-1) / heaps[0], { atMost: 1.2 })
} finally {
  await client.end()
  await server.stop()
  rmSync(folder, { recursive: true })
}
