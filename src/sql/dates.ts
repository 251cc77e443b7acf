import { badArgument } from '../core/errors/invalid'
import { isoText } from './values'

/** How SQLite, which has no type for them, holds dates: as ISO text, or as a count since 1970. */
export type DateForm = 'iso' | 'ms' | 'seconds'

export function isDateForm(form: unknown): form is DateForm {
  return form === 'iso' || form === 'ms' || form === 'seconds'
}

export function checkDateForm(form: unknown): void {
  if (form !== undefined && !isDateForm(form)) badArgument('dates', 'iso, ms or seconds', form)
}

export function dateIn(form: DateForm, date: Date): string | number {
  const iso = isoText(date)
  if (form === 'iso') return iso
  return form === 'ms' ? date.getTime() : Math.floor(date.getTime() / 1000)
}
