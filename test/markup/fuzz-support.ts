import fc from 'fast-check';

const COMMON = [
  ...['a', 'word', 'WikiWord', '中', '1', '.', ',', '"', '(', ')', '!', '$', ':', '&', '&amp;', '<', '>', '<b>', '</b>'],
  ...[' ', ' ', ' ', '\n', '\n', '\n\n', '\t', '\u00a0', '\\', '*', '_', '`', '~', '#', '-', '=', '|', '[', ']', '{', '}'],
  ...['[{', '}]', 'http://a.org/b', 'constructor'],
];

const MARKS = {
  jspwiki: [
    ...['__', "''", '{{', '}}', '{{{', '}}}', '\\\\', '\n* ', '\n## ', '\n!! ', '\n|', '||', '\n;', '\n----'],
    ...['%%small ', '%%info\n', '%%(color:red)', '/%', '%%markdown ', '[Page]', '[a|b.png]', '[1]', '[#1]'],
    ...['[{SET a=b}]', '[{$a}]', '[{Counter}]', '[{If var=a exists=false\n\n', "[a|B|target='_top']"],
  ],
  creole: [
    ...['**', '//', '##', '^^', ',,', '__', '--', '{{', '}}', '{{{', '}}}', '\n{{{\n', '\n}}}\n', '\\\\', '[[', ']]'],
    ...['\n* ', '\n## ', '\n== ', '\n|', '|=', '\n;', '\n----\n', '<<', '>>', '<<Counter', '\n<<\n', '\n>>\n', '[[A|b]]'],
  ],
  markdown: [
    ...['**', '~~', '\n```\n', '\n- ', '\n1. ', '\n> ', '\n# ', '\n    ', '\n|-|-|\n', '\n: ', '\n---\n', 'a: b', '![', ']('],
    ...['[a]()', '[^a]', '\n[^a]: ', '[{Markdown\n\n', '[{If\n\n', '}]()', '{.a}', '{#a}', '<!---->', '<br>', '\n- [x] '],
  ],
};

/** Random runs of a syntax's marks. */
export const markup = (syntax) =>
  fc
    .array(fc.constantFrom(...COMMON, ...MARKS[syntax]), { maxLength: 40, size: 'max' })
    .map((pieces) => pieces.join(''));
