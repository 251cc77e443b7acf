import { ConvictSchema } from '@terascope/job-components'
import { DATE_FORMATS, ID_PATTERNS } from './records.js'

/** A setting. Without a default it may be left out. */
function setting(doc, wanted, fits, fallback = null) {
  const format = (value) => {
    if (value !== fallback && !fits(value)) throw new Error(`must be ${wanted}`)
  }
  return { doc, format, default: fallback }
}

const text = (doc, fallback) => setting(doc, 'text', (v) => v && typeof v === 'string', fallback)
const date = (doc) => setting(doc, 'a date', (v) => !Number.isNaN(new Date(v).getTime()))
const count = (doc, fallback) =>
  setting(doc, 'a whole number above 0', (v) => Number.isInteger(v) && v > 0, fallback)
const choice = (doc, table) =>
  setting(doc, `one of ${Object.keys(table).join(', ')}`, (v) => Object.hasOwn(table, v))

export default class Schema extends ConvictSchema {
  build() {
    return {
      size: count('Records in all or, in a persistent job, in each slice.', 5000),
      slice_size: count('The most records in a slice of a job that runs once.', 5000),
      seed: setting('Makes records repeatable.', 'a number or text', (v) => typeof v !== 'object'),
      json_schema: text('The path of a module that exports a schema.'),
      date_key: text('The name of the date field.', 'created'),
      format: choice('The form of the date field.', DATE_FORMATS),
      start: date('The earliest date.'),
      end: date('The latest date.'),
      set_id: choice('The alphabet of an id field.', ID_PATTERNS),
      id_start_key: text('A regular expression for the start of each id.'),
      stress_test: { doc: 'Repeats one record.', format: Boolean, default: false },
      delay: setting('Seconds that each slice waits.', 'a number of seconds', (v) => v >= 0, 0),
    }
  }

  validate(input) {
    const config = super.validate(input)
    const { stress_test, delay, id_start_key, set_id, start, end, format } = config
    if (stress_test && delay) throw new Error('stress_test runs at full speed. Remove delay.')
    if (id_start_key && !set_id) throw new Error('id_start_key needs set_id.')
    if ((start || end) && !DATE_FORMATS[format]?.ranged) {
      throw new Error('start and end need the format isoBetween or utcBetween.')
    }
    if (new Date(start ?? 0) > new Date(end ?? Date.now())) throw new Error('start is after end.')
    return config
  }
}
