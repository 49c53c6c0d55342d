export * from './layouts/jspwiki/file-names.ts';
export { PINNED_DATES_FILE } from './pinned-dates.ts';
