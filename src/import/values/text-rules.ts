import type { Plain } from '../../core/data/plain'
import { COMPANY, FILE, PERSON, PICTURE, PLACE, PRODUCT } from './things'
import * as lists from './word-lists'
import { endsIn, has } from './words'

export interface TextRule {
  field: RegExp
  /** Only in a table of such things. */
  thing?: RegExp
  /** The first that fits the column is used. */
  specs: Plain[]
}

const like = (path: string): Plain => ({ like: path })
const pattern = (source: string): Plain => ({ randexp: source })
const values = (list: string[]): Plain => ({ values: list })
const rule = (field: RegExp | string, specs: Plain | Plain[], thing?: RegExp): TextRule => ({
  field: typeof field === 'string' ? endsIn(field) : field,
  specs: [specs].flat(),
  thing,
})
const hex = (...sizes: number[]): Plain[] => sizes.map((size) => pattern(`[0-9a-f]{${size}}`))

const NAME = /^(?:display_|full_|legal_|short_)?name$|^title$|^label$/
const STEM = '(report|invoice|contract|proposal|notes|budget|roadmap|summary)'
const ADJECTIVE =
  '(Weekly|Monthly|Annual|Customer|Partner|Internal|Public|Mobile|Sales|Product|Launch|Team|Spring|Autumn|Premium|Regional)'
const NOUN =
  '(report|review|plan|update|onboarding|digest|survey|pipeline|archive|campaign|overview|rollout|audit|preview)'
const WORK = pattern(
  '(The )?(Silent|Last|Golden|Broken|Hidden|Distant|Winter|Midnight|Paper|Wild|Northern|Second) (River|Garden|Harbour|Letter|Road|Kingdom|Summer|Witness|Island|Promise|Signal|Orchard)',
)
const PAGE = '/(pricing|about|docs|blog|contact|signup|features|help)'
const IMAGE = pattern('https://cdn\\.example\\.com/images/[0-9a-f]{12}\\.png')
export const EMAIL = [
  like('person.email'),
  pattern('[a-z]{7}@example\\.com'),
  pattern('[a-z]{3}@[a-z]\\.test'),
]
export const URL = [like('company.website'), pattern('https://[a-z]{6}\\.test')]
export const DOMAIN = [like('company.domain'), pattern('[a-z]{6}\\.test')]
/** From the ranges that are set aside for documentation. */
export const IP = pattern('(192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\.(1\\d\\d|[1-9]\\d)')
export const PRIVATE_IP = pattern('10(\\.(1\\d\\d|[1-9]\\d)){3}')
const COUNTRY = [like('address.country'), { faker: 'location.country()' }]
export const COUNTRY_CODE = [like('address.countryCode'), { faker: 'location.countryCode()' }]

/** The first that matches is used, so the more exact come first. */
export const TEXT_RULES: TextRule[] = [
  rule(/^(?:contact_|billing_|support_)?e_?mail$/, [like('company.email'), ...EMAIL], COMPANY),
  rule('e_?mail|email_address|mail_to|reply_to|b?cc|(?:allow|deny|block)_list', EMAIL),
  rule('(?:from|to|sender|reply)_address', EMAIL, has('e?mail|smtp|message|campaign')),
  rule(/^(?:recipient|sender|to|from|reply_to|identifier)$/, EMAIL, has('e?mail|verification')),
  rule(/(?:^|_)(?:stripe|billing)_(?:customer_)?id$|^customer_id$/, pattern('cus_[A-Za-z0-9]{14}')),
  rule('uuid|guid|uid|id', [{ uuid: true }, ...hex(24, 16, 12)]),
  rule('middle_?name', { ...like('person.firstName'), of: 'middle' }),
  rule('(?:first|given|fore)_?name', like('person.firstName')),
  rule('(?:last|family|sur)_?name', like('person.lastName')),
  rule('initial', like('person.initials')),
  rule('(?:user|nick|screen)_?name|login|handle|nick', like('person.username')),
  rule(/^name$|file_?name$/, pattern('(photo|cover|scan|banner)-[1-9]\\d{0,3}\\.png'), PICTURE),
  rule('file_?name', pattern(`${STEM}-[1-9]\\d{0,3}\\.pdf`)),
  rule('host_?name|host|domain|domain_name|server', DOMAIN),
  rule('subdomain|namespace', like('company.slug')),
  rule(
    '(?:company|organi[sz]ation|org|brand|team|store|business|vendor|supplier|bank)(?:_name)?|employer|developer|manufacturer|publisher',
    like('company.name'),
  ),
  rule('(?:product|item)_name', like('product.name')),
  rule(/^title$/, like('person.jobTitle'), PERSON),
  rule(NAME, like('person.firstName'), endsIn('pet|dog|cat|animal')),
  rule(NAME, WORK, endsIn('film|movie|book|album|track|song|show|episode|game|playlist')),
  rule(NAME, pattern(`${ADJECTIVE}-${NOUN}`.toLowerCase()), endsIn('repo|repository|package')),
  rule(NAME, like('person.fullName'), PERSON),
  rule(NAME, like('company.name'), COMPANY),
  rule(NAME, like('product.name'), PRODUCT),
  rule(/^name$/, pattern(`${STEM}-[1-9]\\d{0,3}\\.pdf`), FILE),
  rule(NAME, values(lists.TOPICS), endsIn('category|subcategory|genre|topic|community|forum')),
  rule(NAME, values(lists.GROUPS), endsIn('department|group|division|folder|channel|list|queue')),
  rule(NAME, like('text.tag'), endsIn('tag|label|keyword')),
  rule(NAME, like('address.city'), endsIn('city|town|territory|location|office|warehouse|branch')),
  rule(NAME, like('address.region'), endsIn('state|province|region|stateprovince')),
  rule(NAME, COUNTRY, endsIn('country|countryregion')),
  rule(NAME, values(lists.LANGUAGES), endsIn('language|locale|culture')),
  rule(NAME, values(lists.CURRENCIES), endsIn('currency')),
  rule(
    NAME,
    values(['Production', 'Staging', 'Development', 'Testing']),
    endsIn('key|token|environment|webhook|endpoint|secret'),
  ),
  rule(
    '^full_?name|^display_name|real_?name|(?:user|author|customer|owner|contact|member|person|account|sender)_(?:full|display)_?name|(?:author|customer|owner|contact|viewer|recipient|sender|guest|member|signer|holder|ship|billing|shipping|from|global)_name|author|owner|composer|director|recipient|sender|assignee|\\w+(?:ed|en)_by',
    like('person.fullName'),
  ),
  rule(/(?:^|_)(?:password|passwd|pass|pwd)(?:_(?:hash|digest|crypt|encrypted))?$/, [
    pattern('\\$2b\\$10\\$[A-Za-z0-9]{53}'),
    ...hex(40, 32, 16),
  ]),
  rule('sha|sha_1|commit', hex(40, 12)),
  rule('hash|digest|checksum|fingerprint|signature|sha_256|etag', hex(64, 40, 32, 16)),
  rule(
    'token|secret|nonce|cursor|salt|iv|challenge|verifier|credential|(?:api|access|private|public|hashed|idempotency|license|secret|session|auth|signing|encryption|partial|hmac|twofa|2_?fa|mfa|totp)_?key',
    hex(32, 16),
  ),
  rule('avatar|avatar_ur[li]', IMAGE),
  rule(
    '(?:image|img|photo|picture|thumbnail|logo|cover|banner|favicon)(?:_ur[li])?|icon_ur[li]',
    IMAGE,
  ),
  rule(
    '(?:webhook|callback|redirect|endpoint|inbox|outbox)(?:_ur[li])?',
    pattern('https://api\\.example\\.com/hooks/[0-9a-f]{12}'),
  ),
  rule('(?:url|page|referrer|request)_path|route|pathname', pattern(PAGE)),
  rule(/^(?:url|uri|src|path)$/, IMAGE, PICTURE),
  rule('website|homepage|home_page|site|(?:website|site|base|home)_url', URL),
  rule('url|uri|link|href|referr?er|permalink', [
    pattern(`https://www\\.example\\.com${PAGE}/[a-z0-9]{8}`),
    ...URL,
  ]),
  rule('query|query_string|params', pattern('(page|ref|sort)=[1-9]')),
  rule('(?:phone|mobile|telephone|tel|fax|cell)(?:_number|_no)?|homephone', [
    like('person.phone'),
    pattern('\\+1[2-9]\\d\\d55501\\d\\d'),
  ]),
  rule('ip|ip_addr(?:ess)?|ipv_4|remote_addr', [IP, PRIVATE_IP]),
  rule('user_?agent|ua', values(lists.USER_AGENTS)),
  rule(
    /^path$/,
    pattern(
      '/(sales|design|legal|finance|research)/(20[12]\\d|drafts|shared|archive)(/[a-z]{2}\\d{3})?',
    ),
    endsIn('folder|directory'),
  ),
  rule('path|file|(?:storage|object|file)_key', pattern(`files/[0-9a-f]{8}/${STEM}\\.pdf`)),
  rule(/^slug$/, like('company.slug'), COMPANY),
  rule(/^slug$/, like('product.slug'), PRODUCT),
  rule('slug', like('text.slug')),
  rule('key|identifier|alias|campaign', pattern(`${ADJECTIVE}-${NOUN}`.toLowerCase())),
  rule('zip|(?:zip|post|postal)_?code', [like('address.postcode'), pattern('[1-9]\\d{4}')]),
  rule(
    /(?:address|street|line|addressline)_[23]$|^(?:suite|apartment)$/,
    pattern('(Suite|Unit|Floor) [1-9]\\d?'),
  ),
  rule('address|street|address_?line|^line', like('address.street')),
  rule('city|town|location|locality|place', like('address.city')),
  rule('country_?(?:region_)?(?:code|iso)', COUNTRY_CODE),
  rule('country|country_name|nationality', COUNTRY),
  rule('(?:state|province|region|stateprovince)_code', like('address.regionCode')),
  rule(
    'province|region|district|county|(?:billing|shipping|ship|address|home)_state',
    like('address.region'),
  ),
  rule(/^state$/, like('address.region'), PLACE),
  rule('time_?zone|tz', like('address.timeZone')),
  rule('locale|language|lang|(?:language|locale)_code', values(lists.LANGUAGE_CODES)),
  rule('currency|currency_code', values(lists.CURRENCY_CODES)),
  rule('iban', pattern('GB\\d\\dTEST\\d{14}')),
  rule('isbn|ean|barcode|gtin', pattern('978\\d{10}')),
  rule('last_4|last_four|pin', pattern('\\d{4}')),
  rule('year', pattern('20[01]\\d')),
  rule('otp', pattern('\\d{6}')),
  rule('price|amount|cost|total', pattern('[1-9]\\d{0,2}\\.\\d\\d')),
  rule('sku', like('product.sku')),
  rule('code|reference|ref|serial', pattern('[A-Z]{3}\\d{5}')),
  rule('number|no|num', pattern('[1-9]\\d{7}')),
  rule('index|position|order', pattern('[1-9]')),
  rule('colou?r', values(lists.COLOURS)),
  rule('version', pattern('[1-4]\\.1?\\d\\.\\d')),
  rule('cron|cron_expression|schedule', pattern('(0|15|30) [1-9] \\* \\* \\*')),
  rule('gender|sex', [like('person.sex'), values(['F', 'M'])]),
  rule('job|job_?title|occupation|profession|contact_title', like('person.jobTitle')),
  rule('industry|sector', like('company.industry')),
  rule('tagline|slogan|motto', like('company.tagline')),
  rule('category', like('product.category'), PRODUCT),
  rule('(?:category|genre|topic)(?:_name)?', values(lists.TOPICS)),
  rule('(?:department|dept|group|division|queue)(?:_name)?', values(lists.GROUPS)),
  rule('bio|biography|about', like('person.bio')),
  rule(/^description$/, like('product.description'), PRODUCT),
  rule(has('error|exception|failure'), values(lists.ERRORS)),
  rule('reason', values(lists.REASONS)),
  rule('title|subject|headline|heading|caption', like('text.title')),
  rule('name|label|placeholder', [pattern(`${ADJECTIVE} ${NOUN}`), values(lists.GROUPS)]),
  rule(
    /^(?:body|content|text)$/,
    like('text.comment'),
    endsIn('comment|message|reply|review|note'),
  ),
  rule('body|content|text|html|markdown|readme|template|instruction', like('text.paragraph')),
  rule('comment|message|feedback|answer|reply|question|review', like('text.comment')),
  rule(
    'description|desc|summary|excerpt|note|detail|info|remark|memo|prompt|abstract|hint|alt',
    like('text.sentence'),
  ),
  rule('tag|keyword|term|interest|skill|feature', like('text.tag')),
  rule(
    'payload|json|data|metadata|meta|config|setting|option|output|input|result|context|arg',
    values(lists.JSON_TEXTS),
  ),
  rule('base_64|byte|blob', hex(64, 32)),
  rule('css|style', values(['body { font-family: sans-serif; }', 'a { color: #2563eb; }'])),
  rule('pattern|regex|regexp', values(['^[a-z]+$', '^\\d{4}$', '.*'])),
  rule('model', pattern('[A-Z]{2}-[1-9]\\d0')),
]
