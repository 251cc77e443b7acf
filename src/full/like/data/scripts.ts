/** The Latin letters of other scripts' letters, in runs of code points. A dash is silent. */
export const RUNS: Record<number, string> = {
  // Greek
  0x3b1: 'a v g d e z i th i k l m n x o p r s s t y f ch ps o',
  // Cyrillic
  0x430:
    'a b v g d e zh z i y k l m n o p r s t u f kh ts ch sh shch - y - e yu ya e e dj gj ye dz i yi j lj nj c kj i u dz',
  // Armenian
  0x561: 'a b g d e z e y t zh i l kh ts k h dz gh ch m y n sh o ch p j r s v t r ts u p k o f ev',
  // Hebrew
  0x5d0: 'a b g d h o z ch t i kh k l m m n n s a f p tz tz k r sh t',
  // Arabic
  0x621: '- a a o e e a b a t th j h kh d dh r z s sh s d t z a gh - - - - - - f q k l m n h u a i',
  // Thaana
  0x780:
    'h sh n r b lh k - v m f dh th l g gn s d z t y p j ch t h kh dh z sh s d t z a gh q w a aa i ee u oo e ey o oa -',
  // Devanagari
  0x901:
    'n n h a a a i i u u ri l e e e ai o o o au ka kha ga gha na cha chha ja jha na ta tha da dha na ta tha da dha na na pa pha ba bha ma ya ra ra la la la va sha sha sa ha - - - - <a <i <i <u <u <ri <ri <e <e <e <ai <o <o <o <au <',
  // Thai
  0xe01:
    'k kh kh kh kh kh ng ch ch ch s ch y d t th th th n d t th th th n b p ph f ph f ph m y r ru l lu w s s s h l o h - a a a am i i ue ue u u - - - - - - e ae o ai ai',
  // Georgian
  0x10d0: 'a b g d e v z t i k l m n o p zh r s t u p k gh q sh ch ts dz ts ch kh j h',
}

/** Letters that stand apart from those runs, each followed by its spelling. */
export const LETTERS =
  'ßss æae øo œoe đd ðd þth łl ıi əa ħh ґg өo үu پp چch ژzh کk گg یi ھh ہh ےe ەe ڕr ڵl ۆo ێe ڤv ٹt ڈd ڑr ںn'

/** Hangul comes apart into these first consonants, vowels and last consonants. */
export const JAMO: Record<number, string> = {
  0x1100: 'g kk n d tt r m b pp s ss - j jj ch k t p h',
  0x1161: 'a ae ya yae eo e yeo ye o wa wae oe yo u wo we wi yu eu ui i',
  0x11a8: 'k k k n n n t l k m l l l p l m p p t t ng t t k t p t',
}
