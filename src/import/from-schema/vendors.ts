import { isObject, type Plain } from '../../core/data/plain'
import type { Loose } from '../../core/types/loose'
import type { Keywords } from '../json-schema/document'

/**
 * The options under which each library writes a JSON Schema for anything, where by default it
 * would throw. Dates and bigints get types of those names, with their bounds as numbers. What is
 * left unsaid, such as a refinement, is found when the row is validated.
 */
export const LIBRARY_OPTIONS: Record<string, Plain> = {
  zod: { unrepresentable: 'any', override: amendZod },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema: { type } }: Loose) => (isExtra(type) ? { type } : undefined),
    overrideAction: amendValibot,
  },
  arktype: {
    fallback: {
      default: ({ base }: Loose) => base,
      date: ({ base, after, before }: Loose) => ({
        ...base,
        type: 'date',
        minimum: after?.getTime(),
        maximum: before?.getTime(),
      }),
      domain: ({ base, domain }: Loose) => (isExtra(domain) ? { ...base, type: domain } : base),
      unit: ({ base, unit }: Loose) => (unit === undefined ? false : { ...base, const: unit }),
    },
  },
}

/** Zod passes its result through JSON, so a bigint crosses as text under this key. */
const BIGINT = 'mockweave:bigint'

/** Puts back the bigints of a schema that a library has written. */
export function reviveBigints(schema: unknown): void {
  const parts = new Set([schema])
  for (const part of parts) {
    for (const [key, value] of isObject(part) ? Object.entries(part) : []) {
      if (isObject(value) && BIGINT in value) (part as Plain)[key] = BigInt(`${value[BIGINT]}`)
      else parts.add(value)
    }
  }
}

function isExtra(type: unknown): boolean {
  return type === 'date' || type === 'bigint'
}

function amendZod({ zodSchema, jsonSchema }: { zodSchema: Loose; jsonSchema: Keywords }): void {
  const { def } = zodSchema._zod
  if (def.type === 'literal' && def.values.some((value: unknown) => typeof value === 'bigint')) {
    delete jsonSchema.type
    delete jsonSchema.const
    jsonSchema.enum = def.values.map((value: unknown) =>
      typeof value === 'bigint' ? { [BIGINT]: `${value}` } : value,
    )
  }
  // The second half of a pipe, as in `z.string().trim().pipe(z.email())`, has the rules that matter.
  if (def.type === 'pipe' && !def.transform && def.out._zod.def.type === def.in._zod.def.type) {
    const options = { target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS.zod }
    const rules =
      /^(?:string|number)$/.test(def.in._zod.def.type) &&
      def.out['~standard'].jsonSchema?.input(options)
    if (rules) jsonSchema.allOf = [...(jsonSchema.allOf ?? []), rules]
  }
  if (def.format === 'datetime') jsonSchema.format = 'date-time'
  if (def.format === 'time') jsonSchema.format = 'time'
  if (def.type === 'undefined' || def.type === 'void') jsonSchema.not = {}
  if (zodSchema._zod.bag?.Class === Date) jsonSchema.type = 'date'
  if (!isExtra(def.type)) return

  jsonSchema.type = def.type
  if (def.format === 'uint64') jsonSchema.minimum = 0
  for (const { check, value, inclusive } of (def.checks ?? []).map((one: Loose) => one._zod.def)) {
    if (check === 'greater_than')
      jsonSchema[inclusive ? 'minimum' : 'exclusiveMinimum'] = Number(value)
    if (check === 'less_than')
      jsonSchema[inclusive ? 'maximum' : 'exclusiveMaximum'] = Number(value)
  }
}

const VALIBOT_BOUNDS = new Map([
  ['min_value', 'minimum'],
  ['max_value', 'maximum'],
  ['gt_value', 'exclusiveMinimum'],
  ['lt_value', 'exclusiveMaximum'],
])

function amendValibot({ valibotAction, jsonSchema }: Loose): Keywords | undefined {
  // Its times have no zone, which the formats that it gives them do.
  if (/^iso_(?:date_)?time(?:_second)?$/.test(valibotAction.type)) {
    const format = valibotAction.type.includes('date') ? 'date-time' : 'time'
    return { ...jsonSchema, format, pattern: valibotAction.requirement.source }
  }
  const keyword = VALIBOT_BOUNDS.get(valibotAction.type)
  if (!keyword || !isExtra(jsonSchema.type)) return undefined
  return { ...jsonSchema, [keyword]: Number(valibotAction.requirement) }
}
