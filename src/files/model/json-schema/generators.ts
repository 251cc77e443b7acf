import { descriptorHelp, descriptors } from '../../../core/descriptors'
import type { Help } from '../../../core/descriptors/help'
import { libraryHelp } from '../../../core/generators/library'
import { likeHelp } from '../../../full/like/descriptor'

const library = (description: string): Help => ({
  input: { description, type: 'string' },
  options: libraryHelp,
})

/** The help of every generator that a model has without registering it. */
export const generatorHelp: Record<string, Help> = {
  like: likeHelp,
  faker: library('A method of faker, such as person.fullName.'),
  chance: library('A method of chance, such as age.'),
  randexp: library('Text that matches this regular expression.'),
  ...descriptorHelp,
}

/** Whether models could already use a generator's name for any field, a list of picks included. */
export function isLate(name: string): boolean {
  return name === 'like' || !!descriptors[name]?.accepts
}
