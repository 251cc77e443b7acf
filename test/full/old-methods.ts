// The methods of faker 3.1, 4.1, 5.5.3, 6.3.1, 7.6.0, 8.4.1 and 9.9.0 that need no argument, by the
// type that the first of those versions to have them returns.
const BY_TYPE = {
  string: {
    address: `
      buildingNumber cardinalDirection city cityName cityPrefix citySuffix continent country
      countryCode county direction latitude longitude ordinalDirection secondaryAddress state
      stateAbbr street streetAddress streetName streetPrefix streetSuffix timeZone zipCode
      zipCodeByState`,
    airline: 'aircraftType flightNumber recordLocator seat',
    animal: `
      bear bird cat cetacean cow crocodilia dog fish horse insect lion petName rabbit rodent snake
      type`,
    book: 'author format genre publisher series title',
    color: 'cssSupportedFunction cssSupportedSpace human rgb space',
    commerce: `
      color department isbn price product productAdjective productDescription productMaterial
      productName`,
    company: `
      bs bsAdjective bsBuzz bsNoun buzzAdjective buzzNoun buzzPhrase buzzVerb catchPhrase
      catchPhraseAdjective catchPhraseDescriptor catchPhraseNoun companyName companySuffix name`,
    database: 'collation column engine mongodbObjectId type',
    datatype: 'hexaDecimal hexadecimal json string uuid',
    date: 'month timeZone weekday',
    finance: `
      account accountName accountNumber amount bic bitcoinAddress creditCardCVV creditCardIssuer
      creditCardNumber currencyCode currencyName currencyNumericCode currencySymbol
      ethereumAddress iban litecoinAddress mask maskedNumber pin routingNumber
      transactionDescription transactionType`,
    food: `
      adjective description dish ethnicCategory fruit ingredient meat spice vegetable`,
    git: 'branch commitDate commitEntry commitMessage commitSha shortSha',
    hacker: 'abbreviation adjective ingverb noun phrase verb',
    helpers: `
      arrayElement mustache randomize regexpStyleStringParse repeatString replaceCreditCardSymbols
      replaceSymbolWithNumber replaceSymbols slugify`,
    image: `
      abstract animals avatar avatarGitHub avatarLegacy business cats city dataUri fashion food
      image imageUrl nature nightlife people personPortrait sports technics transport url
      urlLoremFlickr urlPicsumPhotos urlPlaceholder`,
    'image.lorempicsum': 'avatar image imageBlurred imageGrayscale imageRandomSeeded imageUrl',
    'image.lorempixel': `
      abstract animals avatar business cats city fashion food image imageUrl nature nightlife
      people sports technics transport`,
    'image.placeholder': 'imageUrl randomUrl',
    'image.unsplash': 'avatar buildings food image imageUrl nature objects people technology',
    internet: `
      avatar color displayName domainName domainSuffix domainWord email emoji exampleEmail
      httpMethod ip ipv4 ipv6 jwt jwtAlgorithm mac password protocol url userAgent userName
      username`,
    location: `
      buildingNumber cardinalDirection city cityName continent country countryCode county
      direction ordinalDirection secondaryAddress state stateAbbr street streetAddress streetName
      timeZone zipCode zipCodeByState`,
    lorem: 'lines paragraph paragraphs sentence sentences slug text word words',
    music: 'album artist genre songName',
    name: `
      bio findName firstName fullName gender jobArea jobDescriptor jobTitle jobType lastName
      middleName prefix sex sexType suffix title zodiacSign`,
    number: 'binary hex octal romanNumeral',
    person: `
      bio firstName fullName gender jobArea jobDescriptor jobTitle jobType lastName middleName
      prefix sex sexType suffix zodiacSign`,
    phone: 'imei number phoneFormats phoneNumber phoneNumberFormat',
    random: `
      alpha alphaNumeric arrayElement hexaDecimal image locale numeric objectElement uuid word
      words`,
    string: `
      alpha alphanumeric binary hexadecimal nanoid numeric octal sample symbol ulid uuid`,
    system: `
      commonFileExt commonFileName commonFileType cron directoryPath fileExt fileName filePath
      fileType mimeType networkInterface semver`,
    vehicle: 'bicycle color fuel manufacturer model type vehicle vin vrm',
    word: `
      adjective adverb conjunction interjection noun preposition sample verb words`,
  },
  object: {
    address: 'language',
    airline: 'airline airplane airport',
    finance: 'currency',
    location: 'language',
    science: 'chemicalElement unit',
  },
  array: {
    address: 'nearbyGPSCoordinate',
    color: 'cmyk colorByCSSColorSpace hsl hwb lab lch',
    company: 'suffixes',
    datatype: 'array',
    helpers: 'arrayElements multiple shuffle uniqueArray',
    location: 'nearbyGPSCoordinate',
    random: 'arrayElements',
  },
  bigint: {
    datatype: 'bigInt',
    number: 'bigInt',
  },
  boolean: {
    datatype: 'boolean',
    random: 'boolean',
  },
  date: {
    datatype: 'datetime',
    date: 'anytime birthdate future past recent soon',
  },
  number: {
    datatype: 'float number',
    helpers: 'rangeToNumber',
    internet: 'httpStatusCode port',
    location: 'latitude longitude',
    mersenne: 'rand',
    number: 'float int',
    random: 'float number',
    time: 'recent',
  },
}

export const OLD_METHODS = Object.entries(BY_TYPE).flatMap(([type, modules]) =>
  Object.entries(modules).flatMap(([module, names]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => ({ path: `${module}.${name}`, type })),
  ),
)
