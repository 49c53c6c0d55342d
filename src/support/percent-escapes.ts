/** Decodes `%20` and the like. A text with a `%` that starts no valid escape was not encoded, and stays as it is. */
export function decodeIfValid(text: string, clean = (decoded: string): string => decoded): string {
  try {
    return clean(decodeURIComponent(text));
  } catch {
    return text;
  }
}

/** The same for a link's target, in which a control character stands for a space. */
export function decodeTarget(text: string): string {
  return decodeIfValid(text, (decoded) => decoded.replace(/\p{Cc}/gu, ' '));
}
