import { pageFileName } from '../../../src/repository/layouts/jspwiki-files.ts';

/** Names that would be syntax in a host's files if they were written as they are. */
export const AWKWARD_NAMES = ['a"; return 200 "x', '$uri %1 {x}', 'Q&A #1?', 'C++', "it's (a|b) \\d", 'All * of :it'];

/** A JSPWiki folder with every kind of old address. */
export const OLD_WIKI = {
  'jspwiki-custom.properties': 'jspwiki.encoding=UTF-8',
  'Main.txt': "[{Alias name='Home,Front door'}] Third.",
  'OLD/Main/1.txt': 'First.',
  'OLD/Main/2.txt': 'Second.',
  'Main-att/a.png-dir/1.png': 'old image',
  'Main-att/a.png-dir/2.png': 'new image',
  'My+page.txt': 'Spaced.',
  'OLD/My+page/1.txt': 'Older.',
  'My+page-att/my+notes.txt-dir/1.txt': 'notes',
  'K%C3%A4se.txt': 'Cheese.',
  'Notes.de.txt': 'Notizen.',
  'Setup.var.txt': 'Variables.',
  'Secret+plans.txt': "[{ALLOW view Ann}] [{Alias name='Secret alias'}]",
  // JSPWiki leaves * as it is, but Windows has no such file names.
  ...Object.fromEntries(AWKWARD_NAMES.map((name) => [`${pageFileName(name).replace('*', '%2A')}.txt`, 'Awkward.'])),
};
