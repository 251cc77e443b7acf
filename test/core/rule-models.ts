import fc from 'fast-check'

/** Fields to add to the tables of a tenant model, and a test of the rule in one row. */
interface Rule {
  table: 'org' | 'user' | 'order' | 'line'
  fields: (wrap: Wrap) => Record<string, unknown>
  holds(row: any, db: any, index: number): unknown
  /** It is about a row's place in its table, which factories ignore. */
  ordered?: boolean
}

/** Gives a function of the context some other form. */
export type Wrap = (fn: (context: any) => unknown) => unknown

const DAY = 86_400_000
const id = { incrementalId: 1 }
const find = (rows: any[], key: unknown) => rows.find((row) => row.id === key)
const linesOf = (order: any, db: any) => db.line.filter((line) => line.orderId === order.id)
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0)
const before = (db: any, table: string, index: number) => db[table].slice(0, index)

const RULES: Record<string, Rule> = {
  owner: {
    table: 'org',
    fields: () => ({
      ownerId: { hasOne: 'user', get: 'id', where: { orgId: { self: 'id' } }, nullable: 0.1 },
      ownerRank: { self: 'ownerId.rank' },
    }),
    holds: ({ id, ownerId, ownerRank }, db) =>
      ownerId === null
        ? ownerRank === null
        : find(db.user, ownerId).orgId === id && find(db.user, ownerId).rank === ownerRank,
  },
  staff: {
    table: 'org',
    fields: (wrap) => ({
      staff: { children: 'user', by: 'orgId', count: true },
      seats: { int: { min: 'staff', max: 40 } },
      spare: wrap(({ object }) => object.seats - object.staff),
    }),
    holds: ({ id, staff, seats, spare }, db) =>
      staff === db.user.filter((user) => user.orgId === id).length &&
      spare >= 0 &&
      spare === seats - staff,
    ordered: true,
  },
  manager: {
    table: 'user',
    fields: () => ({
      managerId: {
        hasOne: 'user',
        get: 'id',
        where: { orgId: { self: 'orgId' }, rank: { gte: { self: 'rank' } } },
      },
      managerOrg: { self: 'managerId.orgId' },
    }),
    holds: ({ id, managerId, managerOrg, orgId, rank }, db) =>
      managerId === null
        ? managerOrg === null
        : managerId !== id && managerOrg === orgId && find(db.user, managerId).rank >= rank,
  },
  handle: {
    table: 'user',
    fields: () => ({
      handle: { template: '{{orgId.name|slug}}/{{badge|pad:3}}', unique: true },
      badge: { sequence: 1, by: 'orgId' },
    }),
    holds: ({ handle, badge, orgId }, db, i) =>
      handle === `org-${orgId}/${`${badge}`.padStart(3, '0')}` &&
      badge === before(db, 'user', i).filter((user) => user.orgId === orgId).length + 1,
  },
  spent: {
    table: 'user',
    fields: () => ({ lastOrder: { children: 'order', by: 'userId', max: 'placedAt' } }),
    holds({ id, lastOrder }, db) {
      const times = db.order.filter(({ userId }) => userId === id).map((it) => +it.placedAt)
      return times.length > 0 ? +lastOrder === Math.max(...times) : lastOrder === null
    },
    ordered: true,
  },
  shipping: {
    table: 'order',
    fields: () => ({
      arrivedAt: { date: { after: ['placedAt', 'shippedAt'], within: '1w' }, nullable: 0.3 },
      shippedAt: {
        date: { after: 'placedAt', within: { min: '1d', max: '2d' } },
        when: { status: { not: 'open' } },
        unique: true,
      },
      status: { values: ['open', 'sent'] },
    }),
    holds({ placedAt, shippedAt, arrivedAt, status }) {
      const [days, travel] = [(shippedAt - placedAt) / DAY, arrivedAt - (shippedAt ?? placedAt)]
      const shipped = status === 'open' ? shippedAt === null : days >= 1 && days <= 2
      return shipped && (arrivedAt === null || (travel > 0 && travel <= 7 * DAY))
    },
  },
  checker: {
    table: 'order',
    fields: () => ({
      checkerId: {
        hasOne: 'user',
        get: 'id',
        where: { orgId: { self: 'userId.orgId' }, id: { not: { self: 'userId' } } },
        nullable: 0.2,
      },
    }),
    holds: ({ checkerId, userId }, db) =>
      checkerId === null ||
      (checkerId !== userId && find(db.user, checkerId).orgId === find(db.user, userId).orgId),
  },
  serial: {
    table: 'order',
    fields: () => ({ serial: { int: { min: 1, max: 900 }, sorted: true, unique: true } }),
    holds: ({ serial }, db, i) => i === 0 || db.order[i - 1].serial < serial,
    ordered: true,
  },
  total: {
    table: 'order',
    fields: (wrap) => ({
      total: { children: 'line', by: 'orderId', sum: 'quantity' },
      quantities: { children: 'line', by: 'orderId', get: 'quantity', virtual: true },
      again: wrap(({ object }) => sum(object.quantities)),
      big: { static: true, when: { total: { gt: 4 } } },
    }),
    holds: (order, db) =>
      order.total === sum(linesOf(order, db).map((line) => line.quantity)) &&
      order.again === order.total &&
      order.big === (order.total > 4 || null),
    ordered: true,
  },
  slots: {
    table: 'order',
    fields: (wrap) => ({
      slots: [
        {
          n: { sequence: 1 },
          to: { date: { after: './from', within: '2h' } },
          from: { date: { after: 'placedAt', within: '1y' }, sorted: true },
          label: wrap(({ item, object }) => `${object.id}.${item.n}`),
          length: { min: 0, max: 3 },
        },
      ],
    }),
    holds: ({ id, slots, placedAt }) =>
      slots.every(
        ({ n, from, to, label }, i) =>
          n === i + 1 &&
          label === `${id}.${n}` &&
          from >= (slots[i - 1]?.from ?? placedAt) &&
          to > from,
      ),
  },
  position: {
    table: 'line',
    fields: () => ({ position: { sequence: 0 } }),
    holds: ({ position, orderId }, db, i) =>
      position === before(db, 'line', i).filter((line) => line.orderId === orderId).length,
  },
  returned: {
    table: 'line',
    fields: (wrap) => ({
      returned: { int: { max: 'quantity' }, optional: 0.3 },
      kept: wrap(
        ({ object, parent }) => `${parent.id}: ${object.quantity - (object.returned ?? 0)}`,
      ),
    }),
    holds: ({ returned = 0, quantity, kept, orderId }) =>
      returned <= quantity && kept === `${orderId}: ${quantity - returned}`,
  },
  packer: {
    table: 'line',
    fields: () => ({
      packerId: { hasOne: 'user', get: 'id', where: { orgId: { self: 'orderId.userId.orgId' } } },
      tenant: { self: 'packerId.orgId.name' },
    }),
    holds: ({ packerId, tenant, orderId }, db) =>
      tenant === `Org ${find(db.user, find(db.order, orderId).userId).orgId}` &&
      tenant === `Org ${find(db.user, packerId).orgId}`,
  },
}

/** The rules of the fields that every model has. */
const BASE: Omit<Rule, 'fields'>[] = [
  { table: 'user', holds: (user, db) => user.joinedAt > find(db.org, user.orgId).foundedAt },
  { table: 'order', holds: (order, db) => order.placedAt > find(db.user, order.userId).joinedAt },
  {
    table: 'order',
    holds: (order, db) => {
      const skus = linesOf(order, db).map((line) => line.sku)
      return new Set(skus).size === skus.length && skus.length <= order.room
    },
  },
]

export const ruleModels = fc.record({
  seed: fc.integer(),
  rules: fc.shuffledSubarray(Object.keys(RULES), { minLength: 1 }),
  tables: fc.shuffledSubarray(['org', 'user', 'order', 'line'], { minLength: 4 }),
  /** The rules' fields stand before those that they read, but for the functions. */
  readsAhead: fc.boolean(),
  listed: fc.boolean(),
  orders: fc.integer({ min: 2, max: 12 }),
})
type RuleModel = typeof ruleModels extends fc.Arbitrary<infer T> ? T : never

export function register(mock: any, model: RuleModel, wrap: Wrap = (fn) => fn) {
  const { rules, tables, readsAhead, listed, orders } = model
  const base = {
    org: {
      id,
      name: { template: 'Org {{id}}' },
      foundedAt: { date: { from: '-9y', to: '-8y' } },
    },
    user: {
      id,
      orgId: { hasOne: 'org', get: 'id' },
      rank: { int: { min: 1, max: 3 } },
      joinedAt: { date: { after: 'orgId.foundedAt', within: '5y' } },
    },
    order: {
      id,
      userId: { hasOne: 'user', get: 'id', where: { joinedAt: { lt: { self: 'placedAt' } } } },
      placedAt: { date: { from: '-2y' }, sorted: true },
      room: { int: { min: 1, max: 3 } },
    },
    line: {
      orderId: { parent: 'id' },
      sku: { values: ['a', 'b', 'c'] },
      quantity: { int: { min: 1, max: 4 } },
    },
  }
  const counts = {
    org: 2,
    user: listed ? { count: 7, rows: [{ rank: 3 }, { orgId: 2 }] } : 7,
    order: listed ? { count: orders, rows: [{ userId: 2, room: 3 }] } : orders,
    line: { per: 'order', min: 0, max: 'room', unique: [['orderId', 'sku']] },
  }
  for (const table of tables) {
    const own = rules.filter((name) => RULES[name].table === table)
    const added = Object.assign({}, ...own.map((name) => RULES[name].fields(wrap)))
    const first = Object.entries(added).filter(([, field]: any) => readsAhead && !hasCode(field))
    mock.schema(table, { ...Object.fromEntries(first), ...base[table], ...added }, counts[table])
  }
  return mock
}

function hasCode(field: any): boolean {
  return (
    typeof field === 'function' || (typeof field === 'object' && Object.values(field).some(hasCode))
  )
}

/** The rows that break a rule of the model. */
export function brokenRules(db: any, { rules }: RuleModel, { ordered = true } = {}): string[] {
  const all = [...BASE, ...rules.map((name) => RULES[name])]
  return all.flatMap((rule, i) =>
    (rule.ordered && !ordered ? [] : db[rule.table])
      .filter((row, index) => !rule.holds(row, db, index))
      .map((row) => `${rules[i - BASE.length] ?? rule.table}: ${JSON.stringify(row)}`),
  )
}
