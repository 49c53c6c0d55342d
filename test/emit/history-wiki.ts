/** A small wiki whose page "Dome" has five versions, the fourth of them a revert. */
const FIRST = 'Open the dome at dusk.\n\nBring a red torch.\n';

export const DOME_WIKI = {
  'Main.txt': 'See the [Dome].',
  'OLD/Dome/1.txt': FIRST,
  'OLD/Dome/2.txt': FIRST.replace('dusk.', 'dusk, slowly.'),
  'OLD/Dome/3.txt': 'Buy <b>watches</b> at [http://spam.example/]\n',
  'OLD/Dome/4.txt': FIRST.replace('dusk.', 'dusk, slowly.'),
  'Dome.txt': `${FIRST.replace('dusk.', 'dusk, slowly.')}Back to [Main] or [Nowhere].\n[{Alias name='Cupola'}]\n`,
  'OLD/Dome/page.properties': [
    '1.author=Ann',
    '2.author=Bob Ray',
    '2.changenote=<i>Gently</i>',
    '3.author=Spammer',
    '4.author=Ann',
    '5.author=Cy',
  ].join('\n'),
  'Dome-att/key+plan.txt-dir/1.txt': 'old plan',
  'Dome-att/key+plan.txt-dir/2.txt': 'new plan',
  'Dome-att/key+plan.txt-dir/attachment.properties': '1.author=Ann\n2.author=Cy\n',
};
