import { element, pageLink } from 'wikigen';

const WORDS_A_MINUTE = 200;

/** @type {import('wikigen').Plugin} */
export default {
  name: 'ReadingList',
  run(call, { wiki, report }) {
    const pattern = call.args.get('pages');
    if (!pattern) throw new Error("Say which pages to list, as in pages='Guide*'.");

    const names = wiki.pageNames(pattern);
    if (names.length === 0) report('empty-reading-list', `No page matches "${pattern}".`);

    const items = names.map((name) => {
      const words = wiki.source(name).text.split(/\s+/).length;
      return element('li', {}, [pageLink(name), ` (${Math.ceil(words / WORDS_A_MINUTE)} min)`]);
    });
    return element('ol', { class: 'reading-list' }, items);
  },
};
