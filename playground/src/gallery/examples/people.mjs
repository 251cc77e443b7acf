import { mocker } from 'mockweave/full'

// Pick another locale: names, streets and phone numbers follow it.
export default mocker()
  .schema('company', {
    id: { incrementalId: 1 },
    name: { like: 'company.name' },
    industry: { like: 'company.industry' },
    website: { like: 'company.website' },
  }, 12)

  .schema('contact', {
    companyId: { hasOne: 'company', get: 'id' },
    // All of these describe one person, in one place.
    name: { like: 'person.fullName' },
    email: { like: 'person.email' },
    login: { like: 'person.username', maxLength: 16 },
    phone: { like: 'person.phone' },
    city: { like: 'address.city' },
    postcode: { like: 'address.postcode' },
    timeZone: { like: 'address.timeZone' },
    // A second person in the same row.
    assistant: { like: 'person.fullName', of: 'assistant' },
  }, 200)
