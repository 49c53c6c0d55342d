// Hashes that are quick and the same in the build and in the browser. They are not for keeping secrets.

/** Spreads the bits of a number evenly over 32. */
export function hashNumber(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Never negative. */
export function hashText(text: string, seed = 0): number {
  let hash = hashNumber(seed + 1);
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hashNumber(hash) >>> 1;
}
