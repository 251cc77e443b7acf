import * as dates from './dates'
import * as numbers from './numbers'
import * as people from './people'
import * as picks from './picks'
import * as places from './places'
import type { Rule, Signature } from './rule'
import * as text from './text'

/** An old module has every method of its successor, as well as those listed for it below. */
export const RENAMED_MODULES: Readonly<Record<string, string>> = {
  address: 'location',
  name: 'person',
}

const PHOTO: Signature = {
  to: 'image.url',
  takes: ['width', 'height'],
  defaults: { width: 640, height: 480 },
}
const picsum = (...takes: string[]): Signature => ({
  to: 'image.urlPicsumPhotos',
  takes: ['width', 'height', ...takes],
  defaults: { ...PHOTO.defaults, grayscale: false, blur: 0 },
})
const PHOTO_TOPICS =
  'abstract animals business cats city fashion food image imageUrl nature nightlife people sports technics transport'
const UNSPLASH_TOPICS = 'buildings food image imageUrl nature objects people technology'
const WORD: Signature = { takes: ['length'], defaults: { strategy: 'closest' } }
const ABBREVIATED: Signature = { takes: ['abbreviated'], renames: { abbr: 'abbreviated' } }

/** One rule for several methods of a module. */
function each(module: string, names: string, rule: Rule): Record<string, Rule> {
  return Object.fromEntries(names.split(' ').map((name) => [`${module}.${name}`, rule]))
}

/** Every method of faker 3 to 9 whose name or arguments have changed. */
export const SUCCESSORS: Readonly<Record<string, Rule>> = {
  'address.city': places.city,
  'address.cityPrefix': text.pattern('{{location.city_prefix}}'),
  'address.citySuffix': text.pattern('{{location.city_suffix}}'),
  'address.latitude': places.degreesAsText('latitude'),
  'address.longitude': places.degreesAsText('longitude'),
  'address.nearbyGPSCoordinate': places.nearbyAsText,
  'address.streetPrefix': places.streetPrefix,
  'address.streetSuffix': text.pattern('{{location.street_suffix}}'),

  'commerce.color': 'color.human',
  'commerce.price': { takes: ['min', 'max', 'dec', 'symbol'], defaults: { min: 1, max: 1000 } },

  'company.bs': 'company.buzzPhrase',
  'company.bsAdjective': 'company.buzzAdjective',
  'company.bsBuzz': 'company.buzzVerb',
  'company.bsNoun': 'company.buzzNoun',
  'company.companySuffix': text.pattern('{{company.legal_entity_type}}'),
  'company.suffixes': people.companySuffixes,
  ...each('company', 'companyName name', people.companyName),

  'datatype.array': picks.mixedArray,
  'datatype.bigInt': numbers.bigInt,
  'datatype.datetime': dates.datetime,
  'datatype.float': numbers.float,
  'datatype.json': picks.json,
  'datatype.number': numbers.number,
  'datatype.string': text.sample,
  'datatype.uuid': 'string.uuid',
  ...each('datatype', 'hexaDecimal hexadecimal', {
    to: 'string.hexadecimal',
    takes: ['length'],
    renames: { case: 'casing' },
  }),

  'date.between': dates.between,
  'date.betweens': dates.betweens,
  'date.birthdate': dates.birthdate,
  'date.future': dates.within('future', 'years'),
  'date.past': dates.within('past', 'years'),
  'date.recent': dates.within('recent', 'days'),
  'date.soon': dates.within('soon', 'days'),
  ...each('date', 'month weekday', { renames: ABBREVIATED.renames }),

  'finance.account': { to: 'finance.accountNumber', takes: ['length'] },
  'finance.amount': {
    takes: ['min', 'max', 'dec', 'symbol', 'autoFormat'],
    defaults: { min: 0, max: 1000 },
  },
  'finance.iban': { takes: ['formatted', 'countryCode'] },
  'finance.mask': text.masked({ parens: false, ellipsis: false }),
  'finance.maskedNumber': text.masked({ parens: true, ellipsis: true }),
  ...each('finance', 'accountNumber pin', { takes: ['length'] }),

  'git.shortSha': { to: 'git.commitSha', defaults: { length: 7 } },

  'helpers.arrayElement': picks.modernElement,
  'helpers.arrayElements': picks.elements,
  'helpers.randomize': picks.element,
  'helpers.regexpStyleStringParse': text.expandRanges,
  'helpers.repeatString': text.repeat,
  'helpers.replaceSymbolWithNumber': text.fillDigits,
  'helpers.shuffle': picks.shuffle,

  'image.avatarLegacy': 'image.avatar',
  'image.dataUri': { takes: ['width', 'height', 'color'], defaults: { type: 'svg-uri' } },
  'image.lorempicsum.avatar': 'image.avatar',
  'image.lorempicsum.imageBlurred': picsum('blur'),
  'image.lorempicsum.imageGrayscale': picsum('grayscale'),
  'image.lorempixel.avatar': 'image.avatar',
  'image.unsplash.avatar': 'image.avatar',
  'image.urlPlaceholder': { to: 'image.url' },
  ...each('image', PHOTO_TOPICS, PHOTO),
  ...each('image.lorempicsum', 'image imageRandomSeeded imageUrl', picsum('grayscale', 'blur')),
  ...each('image.lorempixel', PHOTO_TOPICS, PHOTO),
  ...each('image.placeholder', 'imageUrl randomUrl', PHOTO),
  ...each('image.unsplash', UNSPLASH_TOPICS, PHOTO),

  'internet.avatar': 'image.avatar',
  'internet.color': numbers.color,
  'internet.email': { takes: ['firstName', 'lastName', 'provider'] },
  'internet.password': { takes: ['length', 'memorable', 'pattern', 'prefix'] },
  'internet.userName': { to: 'internet.username', takes: ['firstName', 'lastName'] },
  ...each('internet', 'displayName exampleEmail', { takes: ['firstName', 'lastName'] }),

  'location.cityName': 'location.city',
  'location.latitude': places.LATITUDE,
  'location.longitude': places.LONGITUDE,
  'location.nearbyGPSCoordinate': places.nearby,
  'location.stateAbbr': { to: 'location.state', defaults: { abbreviated: true } },
  'location.streetAddress': { takes: ['useFullAddress'] },
  'location.streetName': 'location.street',
  'location.zipCodeByState': places.zipCodeByState,
  ...each('location', 'cardinalDirection direction ordinalDirection', ABBREVIATED),

  'lorem.lines': text.counted('lines'),
  'lorem.paragraph': text.counted('paragraph'),
  'lorem.paragraphs': text.counted('paragraphs'),
  'lorem.sentence': text.counted('sentence'),
  'lorem.sentences': text.counted('sentences'),
  'lorem.slug': text.counted('slug'),
  'lorem.word': WORD,
  'lorem.words': text.counted('words'),

  'mersenne.rand': numbers.below,

  'name.findName': people.fullName,
  'name.firstName': people.bySex('firstName'),
  'name.fullName': people.fullName,
  'name.gender': people.gender,
  'name.lastName': people.bySex('lastName'),
  'name.middleName': people.bySex('middleName'),
  'name.prefix': people.bySex('prefix'),
  'name.title': 'person.jobTitle',

  'number.float': { takes: ['max'], renames: { precision: 'multipleOf' } },

  'phone.phoneFormats': people.phoneFormat,
  'phone.phoneNumberFormat': people.phoneNumberByIndex,
  ...each('phone', 'number phoneNumber', people.phoneNumber),

  'random.alpha': text.characters('alpha'),
  'random.alphaNumeric': text.characters('alphanumeric'),
  'random.arrayElement': picks.element,
  'random.arrayElements': picks.elements,
  'random.boolean': 'datatype.boolean',
  'random.float': numbers.float,
  'random.hexaDecimal': { to: 'string.hexadecimal', takes: ['length'] },
  'random.image': { ...PHOTO, takes: [] },
  'random.locale': text.pattern('{{location.language.alpha2}}'),
  'random.number': numbers.number,
  'random.numeric': {
    to: 'string.numeric',
    takes: ['length'],
    renames: { bannedDigits: 'exclude' },
    defaults: { allowLeadingZeros: false },
  },
  'random.objectElement': picks.objectElement,
  'random.uuid': 'string.uuid',
  'random.word': 'word.sample',
  'random.words': text.words,

  'time.recent': dates.time,

  ...each('word', 'adjective adverb conjunction interjection noun preposition verb', WORD),
}
