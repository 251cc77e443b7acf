import { endsIn, has } from './column'

export interface TextRule {
  field: RegExp
  /** Only in an entity whose name matches. */
  entity?: RegExp
  call: string
  /** It has too few values for a unique column. */
  few?: true
}

const PERSON = endsIn(
  'user|person|people|customer|author|employee|member|contact|student|teacher|patient|doctor|client|owner|profile|admin|staff|guest|actor|player|human|character',
)
const COMPANY = endsIn(
  'compan(?:y|ie)|organi[sz]ation|org|vendor|supplier|brand|tenant|store|shop|publisher|business|workspace|team',
)
const NAME = /^name$/

/** The first that matches is used, so the more exact come first. */
export const TEXT_RULES: TextRule[] = [
  { field: endsIn('e_?mail|email_address'), call: 'internet.email().toLowerCase()' },
  { field: endsIn('uuid|guid|id'), call: 'string.uuid()' },
  { field: endsIn('(?:first|given|middle)_?name'), call: 'person.firstName()', few: true },
  { field: endsIn('(?:last|family|sur)_?name'), call: 'person.lastName()', few: true },
  { field: endsIn('(?:user|nick|screen)_?name|login|handle'), call: 'internet.username()' },
  { field: endsIn('full_?name|display_name'), call: 'person.fullName()' },
  { field: endsIn('file_?name|file'), call: 'system.commonFileName()' },
  { field: endsIn('host_?name|host|domain|domain_name'), call: 'internet.domainName()' },
  { field: endsIn('subdomain'), call: 'internet.domainWord()' },
  { field: endsIn('(?:company|organi[sz]ation|brand)(?:_name)?'), call: 'company.name()' },
  { field: endsIn('(?:author|customer|owner|contact)(?:_name)?'), call: 'person.fullName()' },
  { field: endsIn('product_name'), call: 'commerce.productName()', few: true },
  { field: NAME, entity: PERSON, call: 'person.fullName()' },
  { field: NAME, entity: COMPANY, call: 'company.name()' },
  {
    field: /^(?:name|title)$/,
    entity: endsIn('product|item'),
    call: 'commerce.productName()',
    few: true,
  },
  {
    field: NAME,
    entity: endsIn('categor(?:y|ie)|department'),
    call: 'commerce.department()',
    few: true,
  },
  { field: NAME, entity: endsIn('cit(?:y|ie)'), call: 'location.city()' },
  { field: NAME, entity: endsIn('countr(?:y|ie)'), call: 'location.country()', few: true },
  { field: endsIn('hash|digest|checksum|sha|salt'), call: 'git.commitSha()' },
  { field: has('password'), call: 'internet.password()' },
  { field: endsIn('token|secret|key|nonce|cursor'), call: 'string.alphanumeric(32)' },
  { field: endsIn('avatar|avatar_ur[li]'), call: 'image.avatar()' },
  {
    field: endsIn('(?:image|img|photo|picture|thumbnail|logo|cover|banner|icon)(?:_ur[li])?'),
    call: 'image.url()',
  },
  { field: endsIn('url|uri|link|website|homepage|href'), call: 'internet.url()' },
  {
    field: endsIn('(?:phone|mobile|telephone|tel|fax)(?:_number|_no)?'),
    call: 'phone.number({ style: "international" })',
  },
  { field: endsIn('ip|ip_address|ipv_4'), call: 'internet.ipv4()' },
  { field: endsIn('user_agent'), call: 'internet.userAgent()', few: true },
  { field: endsIn('mime|mime_?type|content_type'), call: 'system.mimeType()', few: true },
  { field: endsIn('path'), call: 'system.filePath()' },
  { field: endsIn('slug'), call: 'lorem.slug()' },
  { field: endsIn('zip|(?:zip|post|postal)_?code'), call: 'location.zipCode()' },
  { field: endsIn('address|street|address_line|^line'), call: 'location.streetAddress()' },
  { field: endsIn('city|town|location'), call: 'location.city()' },
  { field: endsIn('country_code'), call: 'location.countryCode()' },
  { field: endsIn('country'), call: 'location.country()', few: true },
  { field: endsIn('province|region'), call: 'location.state()', few: true },
  { field: /^state$/, entity: endsIn('address|location'), call: 'location.state()', few: true },
  { field: endsIn('time_?zone|tz'), call: 'location.timeZone()' },
  { field: endsIn('locale|language|lang'), call: 'location.language().alpha2' },
  { field: endsIn('currency|currency_code'), call: 'finance.currencyCode()' },
  { field: endsIn('iban'), call: 'finance.iban()' },
  { field: endsIn('isbn'), call: 'commerce.isbn()' },
  { field: endsIn('price|amount|cost|total'), call: 'commerce.price()' },
  { field: endsIn('sku|code|reference|ref'), call: 'string.alphanumeric(8).toUpperCase()' },
  { field: endsIn('number|no'), call: 'string.numeric(8)' },
  { field: endsIn('colou?r'), call: 'color.rgb()' },
  { field: endsIn('version'), call: 'system.semver()', few: true },
  { field: endsIn('gender|sex'), call: 'person.sex()', few: true },
  { field: endsIn('job|job_title|occupation'), call: 'person.jobTitle()' },
  { field: endsIn('category|department'), call: 'commerce.department()', few: true },
  { field: endsIn('bio|biography|about'), call: 'person.bio()', few: true },
  {
    field: endsIn('birthday|birth_?date|date_of_birth|dob'),
    call: 'date.birthdate().toISOString().slice(0, 10)',
  },
  { field: endsIn('date'), call: 'date.past().toISOString().slice(0, 10)' },
  { field: endsIn('at|time_?stamp'), call: 'date.past().toISOString()' },
  { field: endsIn('title|subject|headline|heading|caption'), call: 'lorem.sentence(4)' },
  { field: endsIn('body|content|text|html|markdown'), call: 'lorem.paragraph()' },
  {
    field: endsIn('description|summary|excerpt|comment|message|note|reason|detail'),
    call: 'lorem.sentence()',
  },
  {
    field: endsIn('type|kind|status|state|role|tag|label|provider|scope'),
    call: 'lorem.word()',
    few: true,
  },
]
