import type { Language } from '../saved/sketch'

export interface Example extends Record<Language, string> {
  /** Links name it, so it must not change. */
  id: string
  title: string
  summary: string
  shows: string[]
  /** The table to show first. */
  table: string
}

const texts = import.meta.glob<string>('./examples/*', {
  query: '?raw',
  import: 'default',
  eager: true,
})

function example(
  id: string,
  title: string,
  table: string,
  summary: string,
  shows: string,
): Example {
  const [js, yaml] = [texts[`./examples/${id}.mjs`], texts[`./examples/${id}.yaml`]]
  return { id, title, table, summary, shows: shows.split(' '), js, yaml }
}

/** Each is written in both languages, with the same data. The page opens on the first. */
export const examples: Example[] = [
  example(
    'tenants',
    'A multi-tenant shop',
    'user',
    'People who fit their e-mails, orders after their users, and totals that add up.',
    'like rows where when sequence',
  ),
  example(
    'blog',
    'A blog',
    'post',
    'Users, posts and comments whose keys all match.',
    'like hasOne per parent weights',
  ),
  example(
    'shop',
    'A shop',
    'order',
    'Preloaded rows, order lines and lists of keys.',
    'children hasMany randexp uuid',
  ),
  example(
    'people',
    'People and places',
    'contact',
    'E-mails that fit names, and postcodes that fit cities.',
    'like of maxLength',
  ),
  example(
    'workshops',
    'Bookings',
    'workshop',
    'Bookings that fit the seats, with counts and averages.',
    'count avg before within not',
  ),
  example(
    'distributions',
    'Realistic spreads',
    'visit',
    'Bell curves, long tails and missing values.',
    'distribution nullable pool bool',
  ),
  example(
    'derived',
    'Derived fields',
    'account',
    'Fields that read their row, or another table.',
    'template self db function virtual',
  ),
  example(
    'shapes',
    'Nested documents',
    'event',
    'Arrays, variants, maps and conditional keys.',
    'oneOf record cycle static optional',
  ),
  example(
    'company',
    'Trees and join tables',
    'employee',
    'An org chart, one-to-one desks and unique pairs.',
    'where unique uniqueField',
  ),
  example(
    'large',
    '100,000 rows',
    'reading',
    'A table to scroll through, built in your browser.',
    'float date chance',
  ),
  example('blank', 'New model', 'user', 'One small entity to build on.', 'incrementalId like'),
]
