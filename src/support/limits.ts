/** Bounds on the work that one page can cause. They count things, never time, so every machine gives the same site. */
export const LIMITS = {
  /** Characters in one version of a page. */
  pageLength: 8_000_000,
  /** Bytes in one version, past which it is not even read. No text within `pageLength` takes more. */
  pageBytes: 32_000_000,
  /** Bytes in an SVG attachment, which has to be copied into another to be made safe. */
  svgBytes: 50_000_000,
  /** Elements open inside each other. */
  nesting: 200,
  /** Elements of a page's HTML that are open at once. The HTML parser's time for each tag grows with their number. */
  openTags: 1000,
  /** Inserted pages and plugin bodies inside each other. */
  insertionDepth: 16,
  /** Characters of markup that plugins may add to one page. */
  expansionLength: 8_000_000,
  /** Characters that variables may add to one value. */
  variableLength: 10_000,
  /** Plugin calls on one page, those in inserted text included. */
  pluginCalls: 20_000,
  /** Files that one page includes, those in included text counted too. */
  includes: 5_000,
} as const;

export const TOO_LARGE = `This text is larger than ${LIMITS.pageBytes} bytes, so it is neither read nor published. Split it, or make it an attachment.`;

/** Thrown at a limit. Whoever catches it shows the text plainly and reports the message. */
export class LimitExceeded extends Error {}
