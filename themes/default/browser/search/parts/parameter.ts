/** In the address of a page: the phrase that a result of search leads to. */
export const PHRASE_PARAMETER = 'phrase';
