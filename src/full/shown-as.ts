/** Under this key, a virtual `like` field has the path of the field that shows it, whose given value it follows. */
export const SHOWN_AS = Symbol()
