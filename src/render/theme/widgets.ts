/**
 * The name of a style sheet, a script or both in a folder of themes/default/browser/, which only the files that need it load.
 * Built-in plugins, styles and layouts can `use` no other name, so a mistyped one does not compile.
 */
export type Widget =
  | 'callouts'
  | 'cards'
  | 'changes'
  | 'compact-history'
  | 'compare'
  | 'diagrams'
  | 'dismiss'
  | 'folds'
  | 'graphs'
  | 'highlight'
  | 'history'
  | 'icons'
  | 'lightbox'
  | 'math'
  | 'mermaid'
  | 'navigation'
  | 'overview'
  | 'pdf'
  | 'plugins'
  | 'query'
  | 'reading'
  | 'redirect'
  | 'search'
  | 'styles'
  | 'tables'
  | 'tabs'
  | 'unread'
  | 'utilities'
  | 'version';
