import type { Column } from '../description'
import { endsIn, has, wordsOf } from './words'

/** Columns, such as `deletedAt` or `error`, that most rows leave empty. */
const RARE = has(
  'deleted|deletion|removed|discarded|archived|cancell?ed|cancell?ation|banned|ban|revoked|suspended|suspension|blocked|disabled|deactivated|locked|paused|failed|failure|error|exception|rejected|rejection|declined|bounced|unsubscribed|refunded|voided|hidden|flagged|silenced|expired|terminated|merged|reset|recovery|unconfirmed|impersonated|stack_?trace|deprecated|discontinued|trashed',
)
const SELDOM = endsIn('middle_?name|suffix|fax|line_[23]|address_[23]|street_[23]')
const ALWAYS =
  /^(?:(?:first_?|last_?|full_|display_|user_?)?name|title|email|slug|status|(?:created|inserted|updated|modified)(?:_at|_on|_date)?)$/

/** How often a column that may be null, or absent, is. */
export function gapChance({ name, default: usual }: Column): number {
  const words = wordsOf(name)
  if (usual && !(usual.kind === 'value' && usual.value === null)) return 0
  if (RARE.test(words)) return 0.95
  if (SELDOM.test(words)) return 0.7
  return ALWAYS.test(words) ? 0 : 0.2
}
