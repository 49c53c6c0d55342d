import { element } from '../../../markup/nodes.ts';
import type { PluginCall } from '../../../markup/tree.ts';
import type { BuiltInPlugin } from '../plugin.ts';

/** `isVisible` says whether the call shows something in JSPWiki, in which case readers are told why it is missing. */
function serverOnly(name: string, feature: string, isVisible: (call: PluginCall) => boolean): BuiltInPlugin {
  return {
    name,
    run(call, { report, use, translate: t }) {
      report('needs-server', `${feature} need a running wiki, so they are left out of the site.`, 'note');
      if (!isVisible(call)) return [];
      use('plugins');
      return element('span', { class: 'needs-server' }, [t('Not available in this static copy')]);
    },
  };
}

const always = (): boolean => true;
const never = (): boolean => false;
const FORM_PARTS = ['FormSet', 'FormInput', 'FormSelect', 'FormTextarea', 'FormOutput', 'FormClose'];

export const SERVER_ONLY: readonly BuiltInPlugin[] = [
  serverOnly('SessionsPlugin', 'Lists of sessions (SessionsPlugin)', always),
  serverOnly('ListLocksPlugin', 'Lists of edit locks (ListLocksPlugin)', always),
  serverOnly('PageViewPlugin', 'View counts (PageViewPlugin)', ({ args }) => (args.get('show') ?? 'none') !== 'none'),
  serverOnly('WeblogEntryPlugin', 'Links to write a weblog entry (WeblogEntryPlugin)', never),
  serverOnly('BugReportHandler', 'Bug reports (BugReportHandler)', never),
  serverOnly('SampleAjaxPlugin', 'Ajax calls (SampleAjaxPlugin)', always),
  serverOnly('FormOpen', 'Forms', always),
  ...FORM_PARTS.map((name) => serverOnly(name, 'Forms', never)),
];
