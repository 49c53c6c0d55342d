import { constraint, OPEN_POLICY, webXml } from './support.ts';

/** What some of the hiding places rely on, apart from rules. */
export const EXCLUDE = ['Excluded*', 'Door+codes'];
export const SERVER_FILES = {
  '../WEB-INF/jspwiki.policy': OPEN_POLICY,
  '../WEB-INF/web.xml': webXml(constraint(['/wiki/Payroll', '*.csv'], ['Admin'])),
};

/** The lines that several places give for this file are joined. */
export const PULL_RECORD = 'wikigen.withheld';

/** Ways to put `word` where only Staff may see it. `rule` closes a page, and `text` is any markup. */
export const HIDING_PLACES = [
  ({ rule, text, word }) => ({
    'Private.txt': `${text}\n\n${rule}\n\n!! ${word}\n[Lists] [${word}wish] [{Tag ${word} comet}] [{Alias name=${word}alias}]\n%%add-css\n.${word}{top:0}\n/%`,
  }),
  ({ rule, text, word }) => ({
    [`${word}name.txt`]: `${rule}\n\n${text} comet [Lists]`,
    'Pointer.txt': `[{SET alias=${word}name}]()`,
    [`${word}name%2Fchild.txt`]: 'x',
  }),
  ({ rule, word }) => ({
    'Files.txt': rule,
    [`Files-att/${word}.png-dir/1.png`]: word,
    'Files-att/file.txt-dir/1.txt': word,
  }),
  ({ rule, text, word }) => ({
    'Opened.txt': text,
    'OLD/Opened/1.txt': 'before',
    'OLD/Opened/2.txt': `${rule}\n\n${word}`,
    'OLD/Opened/page.properties': `2.author=${word}\n2.changenote=${word}former ==> Opened\n3.author=Ann`,
  }),
  ({ rule, word }) => ({
    'Born.txt': 'open',
    'OLD/Born/1.txt': `${rule}\n\n${word}`,
    'OLD/Born/page.properties': `1.author=${word}\n2.author=Ann`,
  }),
  ({ rule, word }) => ({
    'Closed.txt': rule,
    'OLD/Closed/1.txt': word,
    'OLD/Closed/page.properties': `1.author=${word}\n2.author=${word}\n2.changenote=${word}was ==> Closed`,
  }),
  ({ rule, word }) => ({ 'TitleBox.txt': `${rule}\n\n${word}`, 'CopyrightNotice.txt': '[{InsertPage page=TitleBox}]' }),
  ({ rule, word }) => ({
    'Lists_blogentry_010120_1.txt': `!! ${word}\n\n${rule}`,
    'Lists_blogentry_010120_1.properties': `author=${word}`,
  }),
  ({ rule, word }) => ({ 'Bugs.txt': `${rule}\n\n;Kind:Bug\n;Status:${word}\n\n[x|Bug{Status='${word}'}]` }),
  ({ word }) => ({ 'Excluded.txt': word, 'Excluded-att/a.txt-dir/1.txt': word, [`Excluded${word}.txt`]: '[Lists]' }),
  ({ word }) => ({
    'OLD/Deleted/1.txt': word,
    'Deleted-att/a.txt-dir/1.txt': word,
    'Lists.txt.bak': word,
    'userdatabase.xml': word,
  }),
  ({ word }) => ({ 'Example.txt': `[{ALLOW view Staff}]()\n\n{{{ ~}}}} [{ALLOW view All}] }}}\n\n${word}` }),
  ({ word }) => ({ 'Unclosed.txt': `[{ALLOW view Staff}]()\n\n[{${word}\n\n[{ALLOW view All}]()` }),
  ({ rule, word }) => ({
    'Wide.txt': Buffer.concat([Buffer.from(`\ufeff${word}\n`, 'utf16le'), Buffer.from(`${rule}\n`)]),
  }),
  ({ rule, word }) => ({ 'Team.txt': 'open', 'Team%2FHR.txt': rule, [`Team%2FHR%2F${word}.txt`]: word }),
  ({ word }) => ({ 'Door+codes.txt': word }),
  ({ word }) => ({
    'Drafted.txt': `---\ndraft: true\n---\n${word}`,
    'Finished.txt': 'open',
    'OLD/Finished/1.txt': `Title: ${word}\nStatus: draft`,
  }),
  ({ word }) => ({ 'Emptied.txt': '', 'OLD/Emptied/1.txt': word, 'Emptied-att/a.txt-dir/1.txt': word }),
  ({ word }) => ({ 'Payroll.txt': word, 'Payroll%2F2020.txt': word, 'Payroll-att/a.txt-dir/1.txt': word }),
  ({ word }) => ({
    [`Lists-att/${word}.csv-dir/1.csv`]: `comet,${word}`,
    [`Lists-att/${word}.csv-dir/attachment.properties`]: `1.author=${word}\n1.changenote=${word}`,
  }),
  ({ rule, word }) => ({
    'Archived.txt': 'open\n',
    'RCS/Archived.txt,v': archive({ text: 'open', author: 'Ann' }, { text: `${rule}\n\n${word}`, author: word }),
  }),
  ({ rule, word }) => ({
    'Locked.txt': `${rule}\n`,
    'RCS/Locked.txt,v': archive({ text: rule, author: word }, { text: word, author: word }),
  }),
  ({ rule, word }) => ({
    'Profile.txt': `${rule}\n\n[{SET keywords=${word}}] [{SET description=${word}}]`,
    'Profile.properties': `author=${word}\nchangenote=${word}\n@owner=${word}`,
  }),
  ({ rule, word }) => ({
    'Rules.txt': rule,
    'Pay.txt': `[{InsertPage page=Rules}]()\n\n${word}`,
    'Pay-att/a.txt-dir/1.txt': word,
    [`Pay%2F${word}.txt`]: word,
    [`Bonus${word}.txt`]: `[{InsertPage page='Pay'}]()\n\n[Lists]`,
  }),
  ({ rule, word }) => ({
    'Terms.txt': rule,
    'Offer.txt': 'open',
    'OLD/Offer/1.txt': `[{InsertPage page=Terms}]()\n\n${word}`,
    'OLD/Offer/page.properties': `1.author=${word}\n2.author=Ann`,
  }),
  ({ text, word }) => ({
    [`Members+${word}.txt`]: `${text}\n\ncomet [Lists]`,
    'Unasked.txt': word,
    'Stale.txt': word,
    'Stale-att/a.txt-dir/1.txt': word,
    [`Lists-att/${word}.pdf-dir/1.pdf`]: word,
    [PULL_RECORD]: `refused Members+${word}\nunchecked Unasked\noutdated Stale\nrefused Lists/${word}.pdf`,
  }),
  ({ word }) => ({
    'Renamed.txt': `${word} [Lists]`,
    'OLD/Renamed/1.txt': word,
    'Renamed-att/a.txt-dir/1.txt': word,
    'Successor.txt': 'open',
    'Successor.properties': 'changenote=Renamed ==> Successor',
    'Successor-att/deleted.txt-dir/1.txt': word,
    [PULL_RECORD]: 'gone Renamed\ngone Successor/deleted.txt',
  }),
];

/** An RCS file of two revisions, of which the newer has one line. */
function archive(newer, older) {
  const header = (number, next) =>
    `1.${number}\ndate 200${number}.01.01.00.00.00; author tomcat; state Exp;\nbranches;\nnext ${next};\n`;
  const body = (number, author, text) =>
    `1.${number}\nlog\n@author=${author};changenote=by+${author}\n@\ntext\n@${text}\n@\n`;
  const edit = `d1 1\na1 ${older.text.split('\n').length}\n${older.text}`;
  const parts = ['head 1.2;\naccess;\nsymbols;\nlocks; strict;\n', header(2, '1.1'), header(1, ''), 'desc\n@@\n'];
  return [...parts, body(2, newer.author, newer.text), body(1, older.author, edit)].join('\n');
}
