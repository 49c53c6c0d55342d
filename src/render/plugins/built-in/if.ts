import type { RE2JS } from 're2js';
import { messageOf } from '../../../support/problems.ts';
import type { BuiltInContext, BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { compilePattern } from './shared/patterns.ts';

/** Shows its body if any one condition holds. `ip` never does, negated or not: readers' addresses are unknown. */
export const ifPlugin: BuiltInPlugin = {
  name: 'If',
  searchable: true,
  run(call, context) {
    const args = new Arguments(call, context);
    if (args.filled('ip')) {
      context.report('needs-server', 'A static site cannot test "ip", so that condition of If never holds.', 'note');
    }
    const holds = audienceHolds(args, context) || pageHolds(args, context) || variableHolds(args, context);
    if (holds) return context.insert(call.body);
    if (call.body.trim() !== '' && ['group', 'user', 'ip'].some((name) => args.filled(name))) {
      const message =
        "This If hides its body from the audience, but the page's source is published with it. Move anything private to a page with an ALLOW rule.";
      context.report('if-body-published', message);
    }
    return [];
  },
};

function audienceHolds(args: Arguments, { settings }: BuiltInContext): boolean {
  const { roles, user, userNames } = settings.privacy.audience;
  return (
    anyAlternative(args.text('group'), (name) => roles.includes(name)) ||
    anyAlternative(args.text('user'), (name) => name === user || userNames.includes(name))
  );
}

/** Tests a list such as `Ann|!Bob`. */
function anyAlternative(list: string | undefined, isHeld: (name: string) => boolean): boolean {
  return (list ?? '').split('|').some((written) => {
    const negated = written.trimStart().startsWith('!');
    const name = (negated ? written.replace('!', '') : written).trim();
    return name !== '' && isHeld(name) !== negated;
  });
}

function pageHolds(args: Arguments, context: BuiltInContext): boolean {
  const name = args.filled('page');
  if (name === undefined) return false;
  const { wiki } = context;
  const page = wiki.resolve(name);
  if (args.flag('exists') === ((page ?? wiki.file(name)) !== undefined)) return true;
  return textHolds(() => (page && wiki.source(page.name)?.text.trim()) ?? '', args, context);
}

function variableHolds(args: Arguments, context: BuiltInContext): boolean {
  const name = args.filled('var');
  if (name === undefined) return false;
  const value = context.variable(name);
  if (args.flag('exists') === (value !== undefined)) return true;
  return value !== undefined && textHolds(() => value, args, context);
}

/** The text is read only if there is a pattern, so that a test of existence does not depend on it. */
function textHolds(read: () => string, args: Arguments, context: BuiltInContext): boolean {
  const [contains, is] = [args.text('contains'), args.text('is')].map((source) => usablePattern(source, context));
  return Boolean(contains?.test(read()) || is?.testExact(read()));
}

function usablePattern(source: string | undefined, context: BuiltInContext): RE2JS | undefined {
  try {
    return source === undefined ? undefined : compilePattern(source);
  } catch (thrown) {
    // A plugin that throws has its source shown, and that would show the body.
    context.report('plugin-argument', `${messageOf(thrown)} Until then the condition does not hold.`);
    return undefined;
  }
}
