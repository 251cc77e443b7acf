import RandExp from 'randexp'
import type { Plain } from '../../core/data/plain'

/** What can be said of a generator without running it. */
export interface Outline {
  /** Values that show its forms, the shortest among them. */
  samples: string[]
  room: number
  neverRepeats?: boolean
  /** For `like`: the least `maxLength` that it can keep to, and the length that needs none. */
  fits?: [least: number, ample: number]
}

const few = (room: number, least: number, ...samples: string[]): Outline => ({
  samples,
  room,
  fits: [least, 200],
})
const endless = (least: number, ...samples: string[]): Outline => ({
  ...few(Infinity, least, ...samples),
  neverRepeats: true,
})
const prose = (ample: number, sample: string): Outline => ({
  samples: [sample, `${sample} It's 2-3, or so?`],
  room: 100,
  fits: [10, ample],
})

const CALLS: Record<string, Outline> = {
  'person.firstName': few(2000, 4, 'Al', "D'Arcy", 'Anne-Marie'),
  'person.lastName': few(400, 4, 'Ng', "O'Neil", 'Smith-Jones'),
  'person.fullName': few(100_000, 10, 'Al Ng', "Anne-Marie O'Neil"),
  'person.initials': few(100, 3, 'AN'),
  'person.sex': few(2, 1, 'male', 'female'),
  'person.username': endless(12, 'alng1', 'al.ng', 'anne_oneil42'),
  'person.email': endless(20, 'al@example.com', 'anne_o.neil42@example.org'),
  'person.phone': few(10_000, 12, '+12025550143', '+1 202-555-0143'),
  'person.jobTitle': few(100, 12, 'Nurse', 'Product Manager'),
  'person.bio': prose(400, 'Nurse in Leeds.'),
  'address.street': few(10_000, 12, '1 Oak Way', "12 St. Mary's Road"),
  'address.city': few(150, 8, 'Rome', "St. John's"),
  'address.region': few(10, 2, 'Ohio', 'New York'),
  'address.regionCode': few(10, 2, 'NY', 'ENG'),
  'address.postcode': few(500, 8, '10001', 'LS1 4AP'),
  'address.country': few(1, 2, 'Canada', 'United States'),
  'address.countryCode': few(1, 2, 'US'),
  'address.timeZone': few(3, 30, 'Europe/London', 'America/New_York'),
  'company.name': few(100_000, 12, 'Oak Co', 'Hill & Sons, Inc.'),
  'company.slug': endless(12, 'oakco', 'hill-and-sons-2'),
  'company.domain': endless(24, 'oak.test', 'hill-sons-2.example.com'),
  'company.email': endless(36, 'hi@oak.test', 'info@hill-sons-2.example.com'),
  'company.website': endless(40, 'https://oak.test', 'https://www.hill-sons-2.example.com'),
  'company.industry': few(8, 12, 'Retail', 'Food & Drink'),
  'company.tagline': prose(200, 'Made to last'),
  'product.name': few(300, 12, 'Oak Desk', "Men's 2-Pack T-Shirt"),
  'product.slug': endless(12, 'oak-desk', 'oak-desk-2'),
  'product.category': few(5, 10, 'Toys', 'Home & Garden'),
  'product.description': prose(400, 'A desk of solid oak.'),
  'product.sku': endless(12, 'OAK-0001'),
  'text.title': few(10_000, 10, 'On tea', "What's new in 2025: a guide?"),
  'text.slug': endless(12, 'on-tea', 'a-guide-2'),
  'text.sentence': prose(400, 'The plan is ready now.'),
  'text.paragraph': prose(
    2000,
    'The plan is ready now, and the team will start on it next week. '.repeat(2).trim(),
  ),
  'text.comment': prose(400, 'Thanks!'),
  'text.tag': few(80, 8, 'tea', 'how-to', 'road trip'),
  'location.country()': { samples: ['Chad', `Saint (${'x'.repeat(42)})`], room: 200 },
  'location.countryCode()': { samples: ['US'], room: 200 },
  'location.countryCode("alpha-3")': { samples: ['USA'], room: 200 },
}
const UUID: Outline = {
  samples: ['3f857ebc-9f1a-4f5c-b2e2-dcfd76dae07b', 'e2ebe01c-0000-4000-8000-000000000000'],
  room: Infinity,
  neverRepeats: true,
}
const SAMPLES = 60
const sampled = new Map<string, Outline>()

export function outlineOf(spec: Plain): Outline {
  if (spec.uuid) return UUID
  if (Array.isArray(spec.values)) return { samples: spec.values, room: spec.values.length }
  if (typeof spec.randexp !== 'string') return CALLS[`${spec.like ?? spec.faker}`]
  if (sampled.size > 1000) sampled.clear()
  if (!sampled.has(spec.randexp)) sampled.set(spec.randexp, sample(spec.randexp))
  return sampled.get(spec.randexp)!
}

/** Tries a pattern's shortest and longest forms, and others by fixed numbers, so that imports repeat. */
function sample(source: string): Outline {
  const generator = new RandExp(source)
  let state = 1
  const odds = new Map<string, number>()
  for (let n = 0; n < SAMPLES; n++) {
    let ways = 1
    generator.randInt = (min, max) => {
      ways *= max - min + 1
      state = (state * 48_271) % 2_147_483_647
      return n === 0 ? min : n === 1 ? max : min + (state % (max - min + 1))
    }
    odds.set(generator.gen(), ways)
  }
  // The odds against a middling value are about the number of values that draws will find.
  const typical = [...odds.values()].sort((a, b) => a - b)[odds.size >> 1]
  const room = odds.size < SAMPLES / 4 ? odds.size : Math.max(odds.size, Math.floor(typical / 2))
  return { samples: [...odds.keys()], room, neverRepeats: typical > 1e22 }
}
