import type { Descriptor } from '../compile/types'
import { bool } from './bool'
import { children } from './children'
import { cycle } from './cycle'
import { date } from './date'
import { db } from './db'
import { evaluate } from './eval'
import { float } from './float'
import { call } from './function'
import { hasMany } from './has-many'
import { hasOne } from './has-one'
import { incrementalId } from './incremental-id'
import { int } from './int'
import { oneOf } from './one-of'
import { parent } from './parent'
import { record } from './record'
import { self } from './self'
import { sequence } from './sequence'
import { constant } from './static'
import { template } from './template'
import { uuid } from './uuid'
import { values } from './values'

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
