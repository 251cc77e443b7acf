import { deriveKey } from '../../../core/random/key'
import { NoRoom } from '../fit'

/** Dark enough for white letters. */
const COLORS = '147 167 275 363 449 559 638 736 834 933 a41 752 256 067 c25 445'.split(' ')
const START = "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20"

/** A coloured square with initials on it. With Latin initials it fits the usual 255 characters. */
export function avatarOf(initials: string, name: string, max: number): string {
  const color = COLORS[deriveKey({ a: 0, b: 0 }, name).a & 15]
  const letters = encodeURIComponent(initials.replace(/\P{L}/gu, ''))
  const lettered = `${START}viewBox='-4%20-5%208%208'%20style='background:%23${color};font:3px%20sans-serif'%3E%3Ctext%20text-anchor='middle'%20fill='%23fff'%3E${letters}%3C/text%3E%3C/svg%3E`
  if (lettered.length <= max) return lettered
  const blank = `${START}style='background:%23${color}'/%3E`
  if (blank.length > max) throw new NoRoom(blank.length)
  return blank
}
