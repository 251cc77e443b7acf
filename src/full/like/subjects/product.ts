import { GOODS } from '../data/goods'
import { numbered } from '../fit'
import { givenText, type Draw, type Kind } from '../kind'
import { below, blocks, lazy, pick, pickTwo } from '../lists'
import { toSlug } from '../locale/ascii'
import { brands } from './brands'
import { distinctSlug } from './slug'

/** One kind of one thing, such as a cast iron skillet. */
interface Article {
  name: string
  thing: string
  category: string
  prefix: string
  closings: string[]
  features: string[]
  lowest: number
  highest: number
}

interface Product {
  name: string
  /** None when the row was given its name. */
  brand: string | undefined
  article: Article
}

const [DESCRIPTION, PRICE] = [1, 2]
const CENTS = [99, 99, 99, 95, 50, 0]
const SKUS = 1_000_000

const articles = lazy(() =>
  blocks(GOODS).flatMap(([head, ...things]) => {
    const [category, prefix, lastLines] = head.split(';')
    const closings = lastLines.split('|')
    return things.flatMap((line) => {
      const [thing, lowest, highest, kinds, details] = line.split(';')
      const shared = { thing, category, prefix, closings, features: details.split('|') }
      return kinds.split('|').map((kind): Article => ({
        name: `${kind} ${thing}`,
        ...shared,
        lowest: +lowest,
        highest: +highest,
      }))
    })
  }),
)

/** The articles that suit a row's given name or category; all of them when none does. */
function suiting(draw: Draw): Article[] {
  const name = givenText(draw, 'name')?.toLowerCase()
  const category = givenText(draw, 'category')
  const named = articles().filter(({ thing }) => ` ${name} `.includes(` ${thing.toLowerCase()} `))
  const found = named.length > 0 ? named : articles().filter((one) => one.category === category)
  return found.length > 0 ? found : articles()
}

function choose(draw: Draw): Product {
  const all = draw.given ? suiting(draw) : articles()
  const at = draw.shuffled(all.length * brands().length)
  const article = all[at % all.length]
  const name = givenText(draw, 'name')
  if (name !== undefined) return { name, brand: undefined, article }
  const brand = brands()[Math.floor(at / all.length)]
  return { name: `${brand} ${article.name}`, brand, article }
}

function description({ name, brand, article }: Product, draw: Draw): string {
  const random = draw.numbers(DESCRIPTION)
  const [one, other] = pickTwo(random, article.features)
  const what = brand ? `${article.name} by ${brand}` : name
  const joint = pick(random, [', with', ', featuring'])
  return `${what}${joint} ${one} and ${other}. ${pick(random, article.closings)}`
}

function price({ article: { lowest, highest } }: Product, draw: Draw): number {
  const random = draw.numbers(PRICE)
  // The lesser of two draws, as cheap goods outnumber dear ones.
  const whole = lowest + Math.min(below(random, highest - lowest), below(random, highest - lowest))
  const cents = pick(random, CENTS)
  return whole < 100 ? (whole * 100 + cents) / 100 : whole - (whole % 10) + 9
}

/** Scatters the subjects' numbers by a step that shares no factor with SKUS, and so never repeats. */
function sku({ article: { prefix } }: Product, draw: Draw, max: number): string {
  const serial = Number(draw.number)
  const scattered = serial - (serial % SKUS) + (((serial % SKUS) * 618_031 + 104_729) % SKUS)
  const number = draw.number.toUpperCase()
  const text = `${prefix}-${Number.isNaN(serial) ? number : `${scattered}`.padStart(6, '0')}`
  return text.length <= max ? text : numbered(prefix, '', number, '', max)
}

export const product: Kind<Product> = {
  choose,
  naming: ['name', 'category'],
  paths: {
    name: {
      is: 'trait',
      make: ({ name }) => name,
      short: ({ article: { name, thing } }, max) => (name.length <= max ? name : thing),
    },
    slug: { is: 'handle', make: ({ name }, draw, max) => distinctSlug(toSlug(name), draw, max) },
    category: { is: 'trait', make: ({ article }) => article.category },
    description: { is: 'detail', make: description },
    price: { is: 'value', make: price },
    sku: { is: 'handle', make: sku },
  },
}
