import { endsIn, has } from './words'

const list = (words: string): string[] => words.split('|')

export const COLOURS = list('#2563eb|#16a34a|#dc2626|#f59e0b|#7c3aed|#0891b2|#db2777|#475569')
export const GROUPS = list(
  'Engineering|Design|Marketing|Sales|Support|Finance|Legal|Operations|Research|Product|Recruiting|Security|Logistics|Purchasing|Training|Quality|Partnerships|Leadership|Analytics|Facilities',
)
export const TOPICS = list(
  'Travel|Science|History|Music|Sports|Cooking|Health|Technology|Nature|Business|Art|Education|Gardening|Games|Film|Fashion|Family|Photography|Books|Politics',
)
export const LANGUAGES = list(
  'English|Spanish|French|German|Italian|Portuguese|Dutch|Swedish|Polish|Japanese|Korean|Hindi',
)
export const LANGUAGE_CODES = list('en|es|fr|de|it|pt|nl|sv|pl|ja|ko|hi')
export const CURRENCY_CODES = list('USD|EUR|GBP|JPY|CAD|AUD|CHF|SEK|NOK|INR|BRL|MXN')
export const CURRENCIES = list(
  'US Dollar|Euro|Pound Sterling|Yen|Canadian Dollar|Australian Dollar|Swiss Franc|Swedish Krona|Indian Rupee|Mexican Peso',
)
export const USER_AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/131.0.0.0 Safari/537.36',
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.1 Safari/605.1.15',
  'Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0',
]
export const ERRORS = list(
  'The request timed out.|The connection was refused.|Permission was denied.|The rate limit was reached.|The file could not be read.',
)
export const JSON_TEXTS = list('{"source":"web"}|{"source":"api","version":2}|{"ok":true}')
export const REASONS = list(
  'No longer needed|Requested by the customer|Entered twice|Details were incomplete|Against the rules',
)

/** A column that says what kind of thing its row is. The first word is the likeliest. */
interface Kind {
  field: RegExp
  /** Only where the table's and the column's names together match. */
  about?: RegExp
  words: string[]
}

const STATUS = endsIn('status|state|stage|phase')
const TYPE = endsIn('type|kind|mode|variant|class|strategy|policy')
const kind = (field: RegExp, words: string, about?: string): Kind => ({
  field,
  words: list(words),
  about: about ? has(about) : undefined,
})

const KINDS: Kind[] = [
  kind(STATUS, 'paid|pending|refunded|failed', 'payment|invoice|charge|transaction|payout'),
  kind(STATUS, 'delivered|pending|paid|shipped|cancelled', 'order|shipment|purchase|delivery'),
  kind(STATUS, 'published|draft|archived', 'post|article|page|document|product|campaign|story'),
  kind(STATUS, 'open|in_progress|done|closed', 'task|ticket|issue|todo|case|report'),
  kind(STATUS, 'pending|accepted|declined', 'invite|invitation|request|application|approval'),
  kind(STATUS, 'confirmed|pending|cancelled', 'booking|reservation|appointment'),
  kind(
    STATUS,
    'completed|pending|running|failed',
    'job|run|execution|import|export|build|sync|log',
  ),
  kind(STATUS, 'active|trialing|past_due|cancelled', 'subscription'),
  kind(STATUS, 'active|pending|inactive'),
  kind(endsIn('role'), 'user|assistant|system', 'message|chat|prompt'),
  kind(endsIn('role'), 'member|admin|owner|viewer'),
  kind(endsIn('plan|tier'), 'free|pro|business|enterprise'),
  kind(endsIn('visibility|privacy|audience'), 'private|public|internal'),
  kind(endsIn('permission|scope|access|access_level|ability'), 'read|write|admin'),
  kind(endsIn('priority|importance|urgency'), 'normal|low|high|urgent'),
  kind(endsIn('severity|level'), 'info|warning|error'),
  kind(
    endsIn('mime|mime_?type|(?:content|media)_type'),
    'application/pdf|image/png|image/jpeg|text/csv',
  ),
  kind(endsIn('extension|ext'), '101|204|318|422|530', 'employee|user|staff|contact|phone'),
  kind(endsIn('format'), 'YYYY-MM-DD|DD/MM/YYYY|MM/DD/YYYY', 'date'),
  kind(endsIn('extension|ext|format|file_type'), 'pdf|png|jpg|csv'),
  kind(endsIn('token_type'), 'bearer'),
  kind(endsIn('browser'), 'Chrome|Safari|Firefox|Edge'),
  kind(endsIn('os|operating_system'), 'Windows|macOS|iOS|Android|Linux'),
  kind(endsIn('device|device_type'), 'desktop|mobile|tablet'),
  kind(endsIn('platform'), 'web|ios|android'),
  kind(endsIn('screen|resolution'), '1920x1080|1440x900|390x844'),
  kind(endsIn('provider|service'), 'stripe|paypal|manual', 'payment|billing|subscription'),
  kind(endsIn('provider|issuer|idp'), 'google|github|email|microsoft'),
  kind(endsIn('method|type'), 'card|transfer|cash', 'payment|card'),
  kind(endsIn('method|verb'), 'GET|POST|PUT|DELETE', 'http|request|endpoint|route|api|webhook'),
  kind(endsIn('method'), 'email|password|oauth|manual'),
  kind(endsIn('channel|medium'), 'email|sms|push|web'),
  kind(endsIn('source|origin'), 'web|api|import|email'),
  kind(
    endsIn('action|operation|event|event_name|trigger|activity'),
    'created|updated|viewed|shared',
  ),
  kind(endsIn('env|environment'), 'production|staging|development'),
  kind(endsIn('frequency|interval|period|cycle|recurrence'), 'monthly|weekly|daily|yearly'),
  kind(endsIn('theme|color_scheme'), 'system|light|dark'),
  kind(endsIn('direction'), 'inbound|outbound'),
  kind(endsIn('unit|uom|unit_of_measure'), 'each|kg|box|hour'),
  kind(endsIn('size'), 'M|S|L|XL'),
  kind(endsIn('protocol|scheme'), 'https|http'),
  kind(endsIn('algorithm|alg'), 'sha256|sha512'),
  kind(endsIn('encoding|charset'), 'utf-8'),
  kind(endsIn('aud'), 'authenticated'),
  kind(endsIn('layout|view_mode'), 'grid|list|compact'),
  kind(endsIn('preset|machine'), 'small|medium|large'),
  kind(endsIn('via'), 'web|api|cli'),
  kind(endsIn('ttl|timeout|duration|delay'), '1h|30s|10m|1d'),
  kind(endsIn('runtime'), 'node|python|go'),
  kind(endsIn('branch|branch_name|git_ref'), 'main|develop|release'),
  kind(endsIn('icon'), 'star|folder|bell|flag|heart'),
  kind(endsIn('emoji|reaction'), '👍|❤️|🎉|👀'),
  kind(endsIn('salutation|honorific|courtesy'), 'Mx.|Dr.|Prof.'),
  kind(endsIn('marital_status'), 'single|married'),
  kind(TYPE, 'oauth|email|credentials', 'account|identity|auth|credential|login'),
  kind(TYPE, 'pdf|image|video|sheet', 'file|document|attachment|asset|media|upload'),
  kind(TYPE, 'created|updated|viewed|shared', 'event|log|activity|audit|notification|history'),
  kind(TYPE, 'like|love|celebrate', 'reaction|vote'),
  kind(TYPE, 'home|work|billing|shipping', 'address|phone|contact'),
  kind(TYPE, 'text|number|date|boolean', 'field|property|attribute|column|setting|data|value'),
  kind(TYPE, 'standard|custom|system'),
]

/** The few words that a status, role or kind takes; nothing for another column. */
export function wordsFor(field: string, thing: string): string[] | undefined {
  const both = `${thing}_${field}`
  const kinds = KINDS.filter((it) => it.field.test(field) && (it.about?.test(both) ?? true))
  // A `document_log` is a log, so the last word that matches counts most.
  const at = ({ about }: Kind): number => (about ? both.search(about) : -1)
  return (kinds[0]?.about ? kinds.toSorted((a, b) => at(b) - at(a)) : kinds)[0]?.words
}
