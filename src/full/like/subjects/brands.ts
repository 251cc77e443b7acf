import { BRAND_ENDS, BRAND_STARTS } from '../data/industries'
import { lazy } from '../lists'

/** The made-up names that companies and products share. */
export const brands = lazy(() => {
  const ends = BRAND_ENDS.split('|')
  return BRAND_STARTS.split('|').flatMap((start) =>
    // A doubled letter at the seam reads badly, as in "Mossshore".
    ends.filter((end) => !start.endsWith(end[0])).map((end) => start + end),
  )
})
