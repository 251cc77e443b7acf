import type { Descriptor } from '../compile/types'
import { bool, boolHelp } from './bool'
import { children, childrenHelp } from './children'
import { cycle, cycleHelp } from './cycle'
import { date, dateHelp } from './date'
import { db, dbHelp } from './db'
import { evaluate, evalHelp } from './eval'
import { float, floatHelp } from './float'
import { call, functionHelp } from './function'
import { hasMany, hasManyHelp } from './has-many'
import { hasOne, hasOneHelp } from './has-one'
import type { Help } from './help'
import { incrementalId, incrementalIdHelp } from './incremental-id'
import { int, intHelp } from './int'
import { oneOf, oneOfHelp } from './one-of'
import { parent, parentHelp } from './parent'
import { record, recordHelp } from './record'
import { self, selfHelp } from './self'
import { sequence, sequenceHelp } from './sequence'
import { constant, staticHelp } from './static'
import { template, templateHelp } from './template'
import { uuid, uuidHelp } from './uuid'
import { values, valuesHelp } from './values'

/** Every built-in descriptor, by its key in a schema. */
export const descriptors: Record<string, Descriptor> = {
  bool,
  children,
  cycle,
  date,
  db,
  eval: evaluate,
  float,
  function: call,
  hasMany,
  hasOne,
  incrementalId,
  int,
  oneOf,
  parent,
  record,
  self,
  sequence,
  static: constant,
  template,
  uuid,
  values,
}

/** What editors are told of each. The engine does not read it. */
export const descriptorHelp: Record<string, Help> = {
  bool: boolHelp,
  children: childrenHelp,
  cycle: cycleHelp,
  date: dateHelp,
  db: dbHelp,
  eval: evalHelp,
  float: floatHelp,
  function: functionHelp,
  hasMany: hasManyHelp,
  hasOne: hasOneHelp,
  incrementalId: incrementalIdHelp,
  int: intHelp,
  oneOf: oneOfHelp,
  parent: parentHelp,
  record: recordHelp,
  self: selfHelp,
  sequence: sequenceHelp,
  static: staticHelp,
  template: templateHelp,
  uuid: uuidHelp,
  values: valuesHelp,
}
