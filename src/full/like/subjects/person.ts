import { BIOS, GRADED_JOBS, GRADES, JOBS, PASTIMES } from '../data/lives'
import { numbered } from '../fit'
import { givenText, type Draw, type Kind } from '../kind'
import { below, lazy, lines, pick, pickTwo } from '../lists'
import { SEXES } from '../locale/names'
import { avatarOf } from './avatar'
import { ageOn, birthOf } from './birth'
import { chooseName, type Person } from './name'

const [EMAIL, PHONE, JOB, BIO] = [1, 2, 3, 4]
const HOSTS = ['@example.com', '@example.com', '@example.org', '@example.net']
const JOINTS = ['.', '.', '.', '_']

const lives = lazy(() => ({
  graded: GRADED_JOBS.split('|'),
  jobs: JOBS.split('|'),
  pastimes: PASTIMES.split('|'),
  bios: lines(BIOS).map((line) => line.split(/\{\w+\}/)),
}))

/** The two names in the locale's order. */
function inOrder(first: string, gap: string, last: string, { locale }: Draw): string {
  if (!first || !last) return first || last
  return locale.names().lastFirst ? last + gap + first : first + gap + last
}

function initials({ first, last }: Person, draw: Draw): string {
  const initial = ([letter = '']: string): string => [...letter.toUpperCase()][0] ?? ''
  return inOrder(initial(first.text), '', initial(last.text), draw)
}

function handle(person: Person, joint: string, tail: string, draw: Draw, max: number): string {
  const { first, last } = person
  const stem = inOrder(first.letters, joint, last.letters, draw) || 'user'
  if (draw.alone && stem.length + tail.length <= max) return stem + tail
  return numbered(stem, '', draw.number, tail, max)
}

function jobTitle(_: Person, draw: Draw): string {
  const { graded, jobs } = lives()
  const random = draw.numbers(JOB)
  const own = below(random, 2) ? pick(random, jobs) : pick(random, GRADES) + pick(random, graded)
  return givenText(draw, 'jobTitle') ?? own
}

export const person: Kind<Person> = {
  choose: chooseName,
  naming: ['firstName', 'lastName', 'fullName', 'sex'],
  paths: {
    firstName: { is: 'trait', make: ({ first, last }) => first.text || last.text },
    lastName: { is: 'trait', make: ({ first, last }) => last.text || first.text },
    fullName: {
      is: 'trait',
      make: ({ first, last }, draw) =>
        inOrder(first.text, draw.locale.names().gap, last.text, draw),
    },
    initials: { is: 'detail', make: initials },
    sex: { is: 'detail', make: ({ sex }, _, max) => SEXES[sex].slice(0, max < 6 ? 1 : 6) },
    username: { is: 'handle', make: (one, draw, max) => handle(one, '_', '', draw, max) },
    email: {
      is: 'handle',
      make(one, draw, max) {
        const bits = draw.numbers(EMAIL).bits()
        return handle(
          one,
          JOINTS[bits & 3],
          max < 24 ? '@a.test' : HOSTS[(bits >> 2) & 3],
          draw,
          max,
        )
      },
    },
    phone: {
      is: 'detail',
      make(_, draw, max) {
        const spaced = draw.locale.phone()(draw.numbers(PHONE))
        if (spaced.length <= max) return spaced
        const packed = spaced.replace(/[^+\d]/g, '')
        return packed.length <= max ? packed : packed.slice(1).slice(-max)
      },
    },
    birthDate: { is: 'value', make: (_, draw) => new Date(birthOf(draw)) },
    age: { is: 'value', make: (_, draw) => ageOn(birthOf(draw), draw.refTime) },
    jobTitle: { is: 'trait', make: jobTitle },
    avatar: {
      is: 'detail',
      make: (one, draw, max) => avatarOf(initials(one, draw), one.first.text + one.last.text, max),
    },
    bio: {
      is: 'detail',
      make(one, draw) {
        const job = jobTitle(one, draw)
        const random = draw.numbers(BIO)
        const [, afterJob, between, end] = pick(random, lives().bios)
        const [first, second] = pickTwo(random, lives().pastimes)
        return job + afterJob + first + between + second + end
      },
    },
  },
}
