import type { Query } from './parse-query'

const PAGE_SIZE = 10

export interface Page {
  start: number
  end: number
  headers: Record<string, string>
}

/** Which of a list's rows a query asks for, and the headers that tell of the rest. */
export function pageOf(query: Query, total: number, url: string): Page {
  const { page, limit, start = 0, end } = query
  if ((page ?? end ?? limit) === undefined) return { start: 0, end: total, headers: {} }
  // A negative place counts from the end, as in Array.slice.
  const within = (place: number): number =>
    place < 0 ? Math.max(0, total + place) : Math.min(place, total)
  const headers = { 'X-Total-Count': `${total}`, 'Access-Control-Expose-Headers': 'X-Total-Count' }
  if (page === undefined)
    return { start: within(start), end: within(end ?? start + limit!), headers }

  const [current, size] = [Math.max(page, 1), limit || PAGE_SIZE]
  const range = { start: within((current - 1) * size), end: within(current * size) }
  const shown = range.end - range.start
  const pages = { first: 1, prev: current - 1, next: current + 1, last: Math.ceil(total / size) }
  const links = Object.entries(shown > 0 && shown < total ? pages : {})
    .filter(([, number]) => number >= 1 && number <= pages.last)
    .map(([rel, number]) => `<${url.replace(/([?&]_page=)[^&]*/, `$1${number}`)}>; rel="${rel}"`)
  const exposed = { 'Access-Control-Expose-Headers': 'X-Total-Count, Link' }
  return { ...range, headers: { ...headers, ...exposed, Link: links.join(', ') } }
}
