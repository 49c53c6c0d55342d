// Since release 2.6, JSPWiki replaces four characters with HTML entities before it stores an author or a change note.

const CHARACTERS: Readonly<Record<string, string>> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };
const ENTITY = /&(?:amp|lt|gt|quot);/g;

/** Decodes once, so an entity that an author typed stays as it was typed. */
export function decodeEntities(stored: string): string {
  return stored.includes('&') ? stored.replace(ENTITY, (entity) => CHARACTERS[entity] ?? entity) : stored;
}

/** What to store so that `decodeEntities` gives this text. */
export function protectEntities(text: string): string {
  return text.replace(ENTITY, (entity) => `&amp;${entity.slice(1)}`);
}
