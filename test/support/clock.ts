/**
 * Sets this process's clock a few seconds ahead, so that the cache trusts the times of files that a test has just
 * written. Without it they are all too new to trust, and are read again whether they changed or not.
 * Returns the function that sets the clock back.
 */
export function trustNewFiles() {
  const now = Date.now;
  Date.now = () => now() + 5000;
  return () => {
    Date.now = now;
  };
}
