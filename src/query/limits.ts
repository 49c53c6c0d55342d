/** Bounds on the work that entities and queries can cause. */
export const QUERY_LIMITS = {
  /** Characters in a property's name. A longer term of a definition is prose. */
  nameLength: 80,
  /** Properties in a model, or in one argument of a query. */
  properties: 100,
  /** Columns of a table that does not name its own. */
  defaultColumns: 12,
  /** Words and signs in `where`. */
  conditionWords: 1000,
  /** Mistakes on one page whose column is looked up in the page's text. */
  placedMistakes: 100,
} as const;
