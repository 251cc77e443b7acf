import type { Random } from '../../../core/random/random'
import { COMMENTS, ENDINGS, MIDDLES, OPENINGS, TIMES, TITLES } from '../data/phrases'
import { TOPICS } from '../data/topics'
import { givenText, type Draw, type Kind } from '../kind'
import { below, blocks, lazy, pick } from '../lists'
import { toSlug } from '../locale/ascii'
import { fill, GAPS, gerund, phrases, type Fillers, type Phrase } from './phrase'
import { distinctSlug } from './slug'

/** A piece of writing about one task of one topic. */
interface Piece {
  fillers: Fillers
  heading: Phrase
  /** Once every title has been used, the next ones are sequels. */
  part: number
}

const TITLE = 1
const TAGS = GAPS.indexOf('tag')

const stock = lazy(() => ({
  tasks: blocks(TOPICS).flatMap((topic) => {
    const [tags, tasks, ...others] = topic.map((line) => line.split('|'))
    const shared = [tags, ...others, TIMES.time, TIMES.last, TIMES.when]
    return tasks.map((task): Fillers => [[task], [gerund(task)]].concat(shared))
  }),
  titles: phrases(TITLES),
  openings: phrases(OPENINGS),
  middles: phrases(MIDDLES),
  endings: phrases(ENDINGS),
  comments: phrases(COMMENTS),
}))

function choose(draw: Draw): Piece {
  const { tasks, titles } = stock()
  const size = tasks.length * titles.length
  const at = draw.shuffled(size)
  return {
    fillers: tasks[at % tasks.length],
    heading: titles[Math.floor(at / tasks.length)],
    part: 1 + Math.floor((parseInt(draw.number, 10) - 1) / size),
  }
}

function title({ fillers, heading, part }: Piece, draw: Draw): string {
  const text = givenText(draw, 'title')
  return text ?? fill(heading, fillers, draw.numbers(TITLE)) + (part > 1 ? ` (part ${part})` : '')
}

function paragraph({ fillers }: Piece, random: Random): string {
  const { openings, middles, endings } = stock()
  const used: number[] = []
  let text = fill(pick(random, openings), fillers, random, used)
  const first = below(random, middles.length)
  const step = 1 + below(random, 5)
  for (let left = 1 + below(random, 3); left > 0; left--) {
    text += ` ${fill(middles[(first + left * step) % middles.length], fillers, random, used)}`
  }
  return `${text} ${fill(pick(random, endings), fillers, random, used)}`
}

export const text: Kind<Piece> = {
  choose,
  naming: ['title'],
  paths: {
    title: { is: 'trait', make: title },
    slug: {
      is: 'handle',
      make: (one, draw, max) => distinctSlug(toSlug(title(one, draw)), draw, max),
    },
    sentence: {
      is: 'prose',
      make: ({ fillers }, random) => fill(pick(random, stock().openings), fillers, random),
    },
    paragraph: { is: 'prose', make: paragraph },
    comment: {
      is: 'prose',
      make: ({ fillers }, random) => fill(pick(random, stock().comments), fillers, random),
    },
    tag: { is: 'prose', make: ({ fillers }, random) => pick(random, fillers[TAGS]) },
  },
}
