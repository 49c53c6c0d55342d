import type { ShippedLanguage } from '../config/languages.ts';

const LONGEST_SAMPLE = 4000;
const FEWEST_SIGNS = 4;

/** Frequent words that are rare in the other languages here, and in their near relatives. */
const COMMON_WORDS = {
  en: 'the and with that this you are from have which will can not',
  de: 'und nicht ist eine für auf werden wird auch sich oder von zu sie das',
  es: 'y los las puede pero más también cuando hay muy sus',
  fi: 'että ovat myös kanssa tämä jos tai joka mutta kun voit voi',
  fr: 'est une pour dans vous sont avec cette qui sur être aux',
  it: 'che della è sono questo questa gli anche delle può essere nel',
  nl: 'het een niet voor zijn wordt worden deze naar ook',
  'pt-BR': 'não uma você são também em ao pelo pela seu',
  ru: 'что это если или чтобы можно только также который которые может быть этой как вы',
} satisfies Partial<Record<ShippedLanguage, string>>;

const KANA = /[ぁ-ん]/g;
/** Frequent characters that neither Japanese nor Traditional Chinese has. */
const SIMPLIFIED_CHINESE = /[这们为说时对个页过还请您么该]/g;

/** The shipped language that a text is clearly in, if any. */
export function guessLanguage(text: string): ShippedLanguage | null {
  const sample = text.slice(0, LONGEST_SAMPLE).toLowerCase();
  // Only words that stand between spaces are prose, rather than parts of code or of an address.
  const words = sample.split(/\s+/);
  const scores = Object.entries(COMMON_WORDS).map(([language, list]) => {
    const common = new Set(list.split(' '));
    const found = words.filter((word) => common.has(word));
    // One word many times over is a variable or a name.
    return { language: language as ShippedLanguage, signs: new Set(found).size > 1 ? found.length : 0 };
  });
  scores.push(
    { language: 'ja', signs: (sample.match(KANA)?.length ?? 0) / 4 },
    { language: 'zh-CN', signs: sample.match(SIMPLIFIED_CHINESE)?.length ?? 0 },
  );
  const [best, second] = scores.sort((a, b) => b.signs - a.signs);
  return best && best.signs >= Math.max(FEWEST_SIGNS, 2 * (second?.signs ?? 0)) ? best.language : null;
}
