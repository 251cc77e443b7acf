import { endsIn } from './words'

/** Kinds of table, by the name of what one row is. */
export const PERSON = endsIn(
  'user|person|customer|author|employee|member|contact|student|teacher|patient|doctor|client|owner|profile|admin|staff|guest|actor|player|human|character|viewer|subscriber|recipient|participant|attendee|signer|visitor|driver|worker|candidate|instructor|lead|invitee|buyer|artist',
)
export const COMPANY = endsIn(
  'company|organi[sz]ation|org|vendor|supplier|brand|tenant|store|shop|publisher|business|workspace|team|space|merchant|shipper|carrier|manufacturer|partner|agency|employer|account|site|website|integration|app|application|clinic|hospital|restaurant|hotel|studio',
)
export const PRODUCT =
  /^items?$|(?:^|_)(?:product|variant|sku|listing|(?:menu|catalog|inventory|stock|shop|order|line)_item)$/
export const PLACE = endsIn('address|location|place|venue|office|warehouse|branch')
export const FILE = endsIn('file|attachment|upload|asset|document|blob|image|photo|media')
export const PICTURE = endsIn('image|photo|picture|avatar|thumbnail|screenshot')
/** Something that one person does about another's row. */
export const INTERACTION =
  /(?:^|_)(?:comment|reply|like|vote|review|rating|reaction|message|member|membership|participant|follow|follower|subscription|subscriber|bookmark|favou?rite|star|view|read|saved?|report|mention|notification|invite|invitation|assignment|assignee|share|answer|bid|log|event|action|activity|permission|access|attendee|watcher|collaborator|user|block|ban|moderator|response|booking|enrol?lment)s?(?:_|$)/
