interface Summary {
  counts: Record<string, number>
  place: string
  bytes?: number
  seconds: number
}

/** More entities than this would not fit on the line. */
const LISTED = 4

/** Not `toLocaleString`, whose first call loads locale data that start-up has no time for. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`

export function duration(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toFixed(seconds < 1 ? 2 : 1))} s`
  const minutes = Math.floor(seconds / 60)
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

function size(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB']
  const power = Math.min(units.length - 1, Math.floor((String(bytes).length - 1) / 3))
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${units[power]}`
}

export function summary({ counts, place, bytes, seconds }: Summary): string {
  const entities = Object.entries(counts)
  const rows = entities.reduce((sum, [, count]) => sum + count, 0)
  const each =
    entities.length > LISTED || entities.length === 0
      ? `${entities.length} entities`
      : entities.map(([entity, count]) => `${grouped(count)} ${entity}`).join(', ')
  const amount = bytes === undefined ? '' : `${size(bytes)}, `
  return `Wrote ${counted(rows, 'row')} (${each}) to ${place}: ${amount}${duration(seconds)}`
}

export const formulaNotice = (cells: number): string =>
  `Put a ' before ${counted(cells, 'cell')} that a spreadsheet would run as a formula. --no-escape-formulas turns this off.`
