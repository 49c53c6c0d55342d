/** The two encodings that JSPWiki stores pages and their file names in. */
export type Encoding = 'UTF-8' | 'ISO-8859-1';
