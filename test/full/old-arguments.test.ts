import { faker } from '@faker-js/faker/locale/en'
import { mocker as coreMocker } from 'mockweave'
import { mocker } from 'mockweave/full'
import { describe, expect, it } from 'vitest'

const valuesOf = (call, mock: any = mocker({ seed: 5 })): any[] =>
  mock
    .schema('t', { value: { faker: call } }, 200)
    .buildSync()
    .t.map((row) => row.value)
const distinct = (call) => [...new Set(valuesOf(call))].sort()

describe('old arguments', () => {
  it.each([
    ['random.number(2)', [0, 1, 2]],
    ['random.number("2")', [0, 1, 2]],
    ['random.number(-1)', [-1, 0]],
    ['random.number({"min": "9", "max": "11"})', [10, 11, 9]],
    ['random.number({ min: 6, max: 5 })', [5, 6]],
    ['random.number({ min: 0.1, max: 0.9 })', [0]],
    ['random.number({ max: 20, precision: 10 })', [0, 10, 20]],
    ['datatype.number({ min: 1, max: 2, precision: 0.5 })', [1, 1.5, 2]],
    ['datatype.float({ max: 0.02 })', [0, 0.01, 0.02]],
    ['datatype.bigInt({ min: 1, max: 2 })', [1n, 2n]],
    ['number.float({ precision: 0.5 })', [0, 0.5, 1]],
    ['mersenne.rand(3, 1)', [1, 2]],
    ['commerce.price(1, 3, 0, "$")', ['$1', '$2', '$3']],
    ['finance.amount("9", "10", "0")', ['10', '9']],
    ['finance.amount(2, 1, 0)', ['1', '2']],
    ['random.arrayElement(["x", "y"])', ['x', 'y']],
    ['random.arrayElement([])', [undefined]],
    ['helpers.randomize()', ['a', 'b', 'c']],
    ['helpers.arrayElement()', ['a', 'b', 'c']],
    ['random.objectElement({ a: 1, b: 2 })', [1, 2]],
    ['random.objectElement({ a: 1, b: 2 }, "key")', ['a', 'b']],
    ['helpers.replaceSymbolWithNumber(555)', ['555']],
    ['helpers.repeatString("ab", 2)', ['abab']],
    ['helpers.regexpStyleStringParse("a{1,2}b{2}[9-10]")', ['aabb10', 'aabb9', 'abb10', 'abb9']],
    ['address.cardinalDirection(true)', ['E', 'N', 'S', 'W']],
    ['name.gender(true)', ['female', 'male']],
    ['name.prefix(0)', ['Dr.', 'Mr.']],
    ['name.prefix("Female")', ['Dr.', 'Miss', 'Mrs.', 'Ms.']],
    ['time.recent', [Date.UTC(2025, 0)]],
    ['time.recent("wide")', ['00:00:00 GMT+0000 (Coordinated Universal Time)']],
  ])('%s gives exactly %s', (call, values) => {
    expect(distinct(call)).toEqual(values)
  })

  it.each([
    ['random.number({ min: 200000 })', /^2\d{5}$/],
    ['datatype.float(0.5)', /^\d+(\.5)?$/],
    ['commerce.price(1, 100)', /^(\d\d?|100)\.\d\d$/],
    ['finance.amount(null, 9, 3, "€")', /^€\d\.\d{3}$/],
    ['finance.account(3)', /^\d{3}$/],
    ['finance.mask', /^\d{4}$/],
    ['finance.mask(3, true, true)', /^\(\.\.\.\d{3}\)$/],
    ['finance.maskedNumber({ length: 2, parens: false })', /^\.\.\.\d\d$/],
    ['finance.iban(true, "DE")', /^DE\d\d( \d{4}){4} \d\d$/],
    ['internet.email("a", "b")', /^a[._]b\d*@\w+\.com$/],
    ['internet.email(null, "b", "x.test")', /[._]b\d*@x\.test$/],
    ['internet.exampleEmail("a", "b")', /^a[._]b\d*@example\./],
    ['internet.userName("Ann")', /^Ann/],
    ['internet.password("6")', /^\w{6}$/],
    ['internet.password(5, false, /[A-Z]/, "x")', /^x[A-Z]{4}$/],
    ['internet.color(255, 0, 0)', /^#(7f|[89a-f].)[0-7].[0-7].$/],
    ['lorem.words("2")', /^\w+ \w+$/],
    ['lorem.word(4)', /^\w{4}$/],
    ['lorem.sentence(3, 2)', /^\w+ \w+ \w+\.$/],
    ['lorem.paragraphs("2", "|")', /^[^|]+\|[^|]+$/],
    ['word.noun(99)', /^\S{10,}$/],
    ['random.words(2)', /^\S+ \S+$/],
    ['random.alpha({ count: 4, upcase: true })', /^[A-Z]{4}$/],
    ['random.alphaNumeric(8, { bannedChars: ["a"] })', /^[b-z\d]{8}$/],
    ['random.numeric(3, { bannedDigits: ["9"] })', /^[1-8][0-8]{2}$/],
    ['random.hexaDecimal(4)', /^0x[\da-f]{4}$/i],
    ['datatype.hexadecimal({ length: 2, prefix: "#", case: "upper" })', /^#[\dA-F]{2}$/],
    ['datatype.string(3)', /^.{3}$/],
    ['datatype.string({ length: 3 })', /^.{3}$/],
    ['random.arrayElements([1, 2, 3], "2")', /^\d,\d$/],
    ['git.shortSha', /^[\da-f]{7}$/],
    ['name.findName("Ann", "Lee", 1)', /^((Dr\.|Miss|Mrs\.|Ms\.) )?Ann Lee/],
    ['name.fullName({ firstName: "Bo", gender: "male" })', /^((Dr|Mr)\. )?Bo /],
    ['company.companyName(1)', /^\S+ - \S+$/],
    ['address.city(1)', /^(North|South|East|West|New|Lake|Port|Fort) \S+$/],
    ['address.latitude(6, 5, 2)', /^[56]\.\d\d$/],
    ['address.longitude(5, 6)', /^[56]\.\d{4}$/],
    ['address.nearbyGPSCoordinate(["10.5", "20.5"], 1, true)', /^10\.[45]\d{3},20\.[45]\d{3}$/],
    ['address.streetAddress(true)', /(Apt\.|Suite) \d+$/],
    ['address.zipCode("##-?")', /^\d\d-[A-Z]$/],
    ['address.zipCodeByState("CA")', /^\d{5}/],
    ['phone.phoneNumber(###-###-##)', /^\d{3}-\d{3}-\d\d$/],
    ['phone.number("+48 !#")', /^\+48 [2-9]\d$/],
    ['phone.phoneNumberFormat(1)', /^\(\d{3}\) \d{3}-\d{4}$/],
    ['helpers.replaceSymbolWithNumber("#*", "*")', /^#\d$/],
    ['date.month({ abbr: true })', /^\w{3}$/],
    ['image.cats(30, 20, true)', /^https:.*\/30\/20$/],
    ['image.imageUrl("30", "20", "cats")', /^https:.*\/30\/20$/],
    ['image.lorempicsum.imageBlurred(30, 20, 3)', /\/30\/20\?blur=3$/],
    ['image.dataUri(30, 20, "red")', /^data:image\/svg\+xml;charset.*%2230%22.*red/],
    ['fake("{{random.number(1)}} {{address.stateAbbr}}")', /^[01] [A-Z]{2}$/],
    ['helpers.fake("{{name.findName(Ann)}}/{{number.int(1)}}")', /Ann .*\/[01]$/],
  ])('%s matches %s', (call, pattern) => {
    for (const value of valuesOf(call)) expect(String(value)).toMatch(pattern)
  })

  it.each([
    ['date.past(2)', '2023-01-01', '2025-01-01'],
    ['date.past("3", "2010-01-01")', '2007-01-01', '2010-01-01'],
    ['date.past(0)', '2024-01-01', '2025-01-01'],
    ['date.past(0.25)', '2024-10-01', '2025-01-01'],
    ['date.future({ years: 0.5 })', '2025-01-01', '2025-07-03'],
    ['date.future(1, 2010)', '2010-01-01', '2011-01-01'],
    ['date.recent(10)', '2024-12-22', '2025-01-01'],
    ['date.recent(-5)', '2025-01-01', '2025-01-06'],
    ['date.soon(3, new Date(0))', '1970-01-01', '1970-01-04'],
    ['date.between("2015-01-01", "2015-12-31")', '2015-01-01', '2015-12-31'],
    ['date.between(2020-01-01,2021-01-01)', '2020-01-01', '2021-01-01'],
    ['date.between("2021-01-01", "2020-01-01")', '2020-01-01', '2021-01-01'],
    ['date.between(1920, 2015)', '1920-01-01', '2015-01-01'],
    ['date.between(0, 864000000)', '1970-01-01', '1970-01-11'],
    ['date.betweens("2020", "2021", 2)[1]', '2020-01-01', '2021-01-01'],
    ['date.birthdate({ min: 1990, max: 1992 })', '1990-01-01', '1993-01-01'],
    ['datatype.datetime', '1990-01-01', '2100-01-01'],
    ['datatype.datetime({ min: 0, max: 864000000 })', '1970-01-01', '1970-01-11'],
  ])('%s spreads from %s to %s', (call, first, last) => {
    const [from, to] = [Date.parse(first), Date.parse(last)]
    const shares = valuesOf(call).map((date) => (date.getTime() - from) / (to - from))
    expect(Math.min(...shares)).toSatisfy((share: number) => share >= 0 && share < 0.2)
    expect(Math.max(...shares)).toSatisfy((share: number) => share > 0.8 && share <= 1)
  })

  it('fail with the place and the reason when they make no sense', () => {
    expect(() => valuesOf('date.between("soon", "later")')).toThrow(/t\.value: .*Invalid/)
    expect(() => valuesOf('random.number("many")')).toThrow(/t\.value: .*"many"/)
    expect(() => valuesOf('fake')).toThrow(/t\.value: .*needs a pattern/)
    expect(() => valuesOf('lorem.words("many")')).toThrow(/t\.value: .*"many"/)
  })
})

describe('modern calls', () => {
  it.each([
    'commerce.price',
    'commerce.price({ min: 5, max: 9 })',
    'company.name',
    'date.past',
    'date.soon({ days: 4, refDate: 2000 })',
    'date.between({ from: 1000, to: 9000 })',
    'date.betweens({ from: "2020", to: "2021", count: 2 })',
    'date.birthdate',
    'date.birthdate({ mode: "year", min: 1990, max: 1999 })',
    'date.weekday({ abbreviated: true })',
    'finance.pin(6)',
    'helpers.arrayElements([1, 2, 3, 4], { min: 1, max: 2 })',
    'helpers.fake(["{{person.firstName}}", "{{location.city_prefix}}"])',
    'helpers.shuffle([1, 2, 3])',
    'image.dataUri',
    'internet.email({ firstName: "Ann" })',
    'location.latitude',
    'location.nearbyGPSCoordinate({ origin: [1, 2] })',
    'location.streetAddress(true)',
    'lorem.sentences({ min: 1, max: 2 }, "")',
    'lorem.word(5)',
    'number.float(7)',
    'phone.number({ style: "national" })',
  ])('%s gives what faker alone gives', (call) => {
    const core = coreMocker({ seed: 5 }).addGenerator('faker', faker)
    expect(valuesOf(call)).toEqual(valuesOf(call, core))
  })
})
