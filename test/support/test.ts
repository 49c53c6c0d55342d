// uvu's `test` and `suite`, with one addition: a test that needs what this machine lacks is skipped, and named.
import { suite as uvuSuite } from 'uvu';

/** What the running test or `before` hook has found missing. Nothing is running while this is undefined. */
let missing: string[] | undefined;
let hasSkipped = false;
let unfinishedSuites = 0;

/** Ends the running test as skipped, unless the machine `has` what it needs. Tests call `need` in needs.ts. */
export function skipUnless(has: boolean, what: string) {
  // This fails on every machine, so that the mistake shows on the author's own.
  if (!missing) {
    const message = `Only a test or a hook made with test/support/test.ts can need ${what}. Import \`test\` from there.`;
    // uvu says nothing of an error in a hook.
    console.error(message);
    throw new Error(message);
  }
  if (has) return;
  missing.push(what);
  hasSkipped = true;
  throw new Error(`This machine lacks ${what}.`);
}

/** Runs `action`, and returns what it needed in vain, even if it caught the error that was meant to end it. */
async function attempt(action) {
  const lacked = [];
  missing = lacked;
  try {
    await action();
  } catch (error) {
    if (lacked.length === 0) throw error;
  } finally {
    missing = undefined;
  }
  return lacked[0];
}

/** If a `before` hook lacks something, every test of the suite is skipped, and the other hooks do not run. */
export function suite(title = '') {
  const inner = uvuSuite(title);
  let suiteLacks: string | undefined;
  const unlessSkipped = (addHook) => (hook) => addHook((context) => suiteLacks ?? hook(context));

  const test = (name: string, body) =>
    inner(name, async (context) => {
      const lacked = suiteLacks ?? (await attempt(() => body(context)));
      // uvu takes this test for passed. scripts/test.mjs reads the line, and corrects the count.
      if (lacked) console.log(`\nSKIP needs ${lacked}: ${name}`);
    });
  const before = (hook) =>
    inner.before(async (context) => {
      suiteLacks ??= await attempt(() => hook(context)).catch((error) => {
        console.error(error);
        throw error;
      });
    });
  const run = () => {
    unfinishedSuites++;
    inner.after(() => {
      // A test that was cut short may have left a server open, which would keep the process alive.
      if (--unfinishedSuites === 0 && hasSkipped) setTimeout(() => process.exit(), 500).unref();
    });
    inner.run();
  };
  return Object.assign(test, {
    before: Object.assign(before, { each: unlessSkipped(inner.before.each) }),
    after: Object.assign(unlessSkipped(inner.after), { each: unlessSkipped(inner.after.each) }),
    run,
  });
}

export const test = suite();
