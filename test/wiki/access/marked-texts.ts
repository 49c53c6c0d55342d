const yaml = (fields: string) => `---\n${fields}\n---`;
const conflict = (ours: string, theirs: string) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic`;

/** Ways to start a page so that it is kept back. */
export const KEEPING_BACK = [
  ...[
    ...['draft: true', 'Draft: Yes', '"private": "TRUE" # for now', 'publish: false', 'published: no', 'is_draft: 1'],
    ...[
      'status: draft',
      'Status: [Hidden]',
      'status: "[[Draft]]"',
      'visibility: private',
      'password: 0',
      'password: "!!"',
    ],
    ...['unlisted: true', 'hidden: true', 'dg-publish: false', 'public: false', 'permalink: false', 'headless: true'],
    ...['build:\n  render: never', '_build: {render: false}', 'cascade:\n  - draft: true'],
    // Mistyped.
    ...['draft:true', '{draft: true}', 'draft:\n  true', 'a: [\ntags:\ndraft: true', '\tdraft: true', 'draft = true'],
    ...[
      'draft:\u00a0true',
      'title: A\ndraft\u00a0: true',
      'title: A\n  draft:true',
      'draft：true',
      'dra\u200bft: true',
    ],
    ...['publish: false,', 'publish: flase', 'publish: not yet', 'publish:', 'published: “false”', 'draft: ✅'],
    ...['draft: false\ndraft: true', 'My title\ndraft: true', 'published: false\ntitle: [broken'],
    conflict('draft: false', 'draft: true'),
    conflict('publish: false', 'publish: true'),
  ].map(yaml),
  conflict(yaml('draft: false'), yaml('draft: true')),
  conflict('Some prose.', yaml('draft: true')),
  ...[
    '\n',
    '<!-- a licence\nof two lines -->\n',
    '<!-- a --> ',
    '%% a note %%\n\n',
    '# Title\n\n',
    `${yaml('title: A')}\n`,
  ].map((above) => above + yaml('draft: true')),
  `<!--\n${yaml('draft: true')}\n-->`,
  ...['---\nstatus: draft', 'title: A\nstatus: draft\n---', '----\ndraft: true\n----', '—\ndraft: true\n—'],
  ...['+++\ndraft = true\n+++', '+++\nrender = false\n+++', "+++\ntitle = 'A'\n[build]\n  render = 'never'\n+++"],
  ...['{\n  "title": "A",\n  "draft": true\n}', '{"title": "A", "draft": true}', '{\n  "draft": true,\n}'],
  ...['---json\n{ "draft": true }\n---', '---js\n{\n  draft: true,\n}\n---', ';;;\n"draft": true\n;;;'],
  ...['public:: false', '- title:: A\n  public:: false', 'Title: A\nStatus: draft', 'draft: true'],
  ...['A title\n#######\n\n:status: draft', '#+TITLE: A\n#+DRAFT: true', '<!--\n.. title: A\n.. status: draft\n-->'],
];

/** Ways to start a page that only look like those. */
export const PUBLISHING = [
  ...[
    ...[
      'draft: false',
      'draft: false,',
      'draft: "no" # at last',
      'draft:',
      'draft: ~',
      'publish: true',
      'publish:\u00a0yes',
    ],
    ...['published: 2020-01-02', 'published: "[[May 1984]]"', 'published:\nauthor: Ann', 'password: ""', 'status: new'],
    ...['package:\n  private: true', 'sidebar:\n  hidden: true', 'hide:\n  - toc', 'a: [\ndraft: no', 'permalink: /no'],
    ...['title: "Why draft: true, private: true"', 'summary: |\n  draft: true', 'publish:\n  date: 2020-01-02'],
    ...['tags: [draft, private]\nstatus: stable', 'build:\n  list: never', conflict('draft: false', 'draft: no')],
  ].map(yaml),
  ...['+++\ndraft = false\n[extra]\nrender = false\n+++', '{\n  "package": { "private": true }\n}'],
  ...[`\`\`\`yaml\n${yaml('draft: true')}\n\`\`\``, `# Drafts\n\n~~~\ndraft: true\n~~~`, '{{{\ndraft: true\n}}}'],
  `---\n\nWrite this:\n\n\`\`\`yaml\ndraft: true\n\`\`\`\n\n---`,
  `${yaml('title: Drafts')}\n\n\`\`\`\n${yaml('draft: true')}\n\`\`\``,
  ...['---\n---\ndraft: true', 'Some prose.\n\ndraft: true', 'Status: draft', '# Wifi\n\npassword: guest'],
  ...['----\nStatus: Draft\n----', 'Private: a soldier of the lowest rank', '----\n!! Login\npassword: guest'],
];
