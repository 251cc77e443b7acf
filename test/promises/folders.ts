import { join } from 'node:path'
import { root } from '../installed'

/** The release whose programs, seeded values and stored files must keep working. */
export const RELEASE = 'f030b056edb52d0f3da97b9518675f68de520c87'

// Inside the checkout, so that both builds find the same faker, chance and so on above them.
const cache = join(root, '.cache/promises')

/** The files of the release, with its `dist`. */
export const releasedSource = join(cache, RELEASE)

/** Two projects that differ only in which mockweave they have installed. */
export const projects = { released: join(cache, 'released'), current: join(cache, 'current') }
