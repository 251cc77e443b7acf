import { INDUSTRIES, QUALITIES } from '../data/industries'
import { givenText, type Draw, type Kind } from '../kind'
import { lazy, lines, pick } from '../lists'
import { toSlug } from '../locale/ascii'
import { brands } from './brands'
import { distinctSlug } from './slug'

interface Industry {
  name: string
  offers: string[]
  customers: string[]
}

/** The word, with its space, that ends a company's name and tells its industry. */
interface Trade {
  word: string
  industry: Industry
}

interface Company {
  name: string
  industry: Industry
}

const [MAILBOX, TAGLINE] = [1, 2]
const MAILBOXES = ['hello@', 'info@', 'contact@', 'office@', 'team@']
const qualities = QUALITIES.split('|')
/** The most that one part of a host name may hold. */
const MAX_LABEL = 63

const trades = lazy(() =>
  lines(INDUSTRIES).flatMap((line): Trade[] => {
    const [[name], words, offers, customers] = line.split(';').map((list) => list.split('|'))
    const industry = { name, offers, customers }
    return words.map((word) => ({ word: ` ${word}`, industry }))
  }),
)

function choose(draw: Draw): Company {
  const stated = givenText(draw, 'industry')
  const fitting = stated ? trades().filter(({ industry }) => industry.name === stated) : []
  const all = fitting.length > 0 ? fitting : trades()
  const at = draw.shuffled(all.length * brands().length)
  const { word, industry } = all[at % all.length]
  const name = givenText(draw, 'name')
  if (name === undefined) return { name: brands()[Math.floor(at / all.length)] + word, industry }
  const told = all.find((trade) => name.endsWith(trade.word))
  return { name, industry: told?.industry ?? industry }
}

function slugOf({ name }: Company, draw: Draw): string {
  return toSlug(givenText(draw, 'slug') ?? name)
}

function domain(company: Company, draw: Draw, max: number, head = ''): string {
  const given = head && givenText(draw, 'domain')
  if (given) return head + given
  const tail = max - head.length < 28 ? '.test' : '.example.com'
  const most = Math.min(max, head.length + MAX_LABEL + tail.length)
  return distinctSlug(slugOf(company, draw), draw, most, head, tail)
}

export const company: Kind<Company> = {
  choose,
  naming: ['name', 'slug', 'industry'],
  paths: {
    name: { is: 'trait', make: ({ name }) => name },
    slug: { is: 'handle', make: (one, draw, max) => distinctSlug(slugOf(one, draw), draw, max) },
    domain: { is: 'handle', make: (one, draw, max) => domain(one, draw, max) },
    email: {
      is: 'handle',
      make: (one, draw, max) => domain(one, draw, max, pick(draw.numbers(MAILBOX), MAILBOXES)),
    },
    website: { is: 'handle', make: (one, draw, max) => domain(one, draw, max, 'https://') },
    industry: { is: 'trait', make: ({ industry }) => industry.name },
    tagline: {
      is: 'trait',
      make({ industry: { offers, customers } }, draw) {
        const random = draw.numbers(TAGLINE)
        return `${pick(random, qualities)} ${pick(random, offers)} for ${pick(random, customers)}`
      },
    },
  },
}
