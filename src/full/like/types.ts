type Value<T> = (options?: { of?: string }) => T
type Text<T = string> = (options?: { of?: string; maxLength?: number }) => T

/**
 * The `like` of `mockweave/full`, as a schema's functions see it. Declaration files need it by name
 * wherever a builder is exported.
 *
 * @example
 * const sender = ({ like }: { like: Like }) => `${like.person.fullName()} <${like.person.email()}>`
 */
export interface Like {
  /** For the compiler only: it does not exist at run time. */
  readonly _late: true
  /** One person, whose name fits the sex, and whose username, e-mail and avatar fit the name. */
  person: {
    firstName: Text
    lastName: Text
    /** Both names, in the locale's order. */
    fullName: Text
    initials: Text
    sex: Text<'female' | 'male'>
    /** Never repeats in a table. */
    username: Text
    /** At a reserved domain. Never repeats in a table. */
    email: Text
    /** With its country code, and from a range kept for fiction where the country has one. */
    phone: Text
    birthDate: Value<Date>
    /** In whole years on the reference date. */
    age: Value<number>
    jobTitle: Text
    /** A `data:` URI of an image with the initials. */
    avatar: Text
    bio: Text
  }
  /** One place in the locale's country. In English it is in a real city. */
  address: {
    /** The street, with a house number. */
    street: Text
    city: Text
    region: Text
    regionCode: Text
    postcode: Text
    country: Text
    /** Two letters, as in ISO 3166. */
    countryCode: Text
    latitude: Value<number>
    longitude: Value<number>
    /** An IANA name, such as `America/Chicago`. */
    timeZone: Text
    /** The whole address on one line, in the country's own order. */
    full: Text
  }
  /** One company, whose slug, domain, e-mail and site come from its name and never repeat. */
  company: {
    name: Text
    slug: Text
    domain: Text
    email: Text
    website: Text
    industry: Text
    tagline: Text
  }
  /** One product, whose category, description and price suit it. */
  product: {
    name: Text
    /** Never repeats in a table. */
    slug: Text
    category: Text
    description: Text
    price: Value<number>
    /** Never repeats in a table. */
    sku: Text
  }
  /** English text on one topic. */
  text: {
    title: Text
    /** From the title. Never repeats in a table. */
    slug: Text
    sentence: Text
    paragraph: Text
    comment: Text
    tag: Text
  }
}
