/** Whether a background wants dark text (it is `light`) or light text. */
export type Tone = 'light' | 'dark';

const DARK = `black blue blueviolet brown crimson darkblue darkgreen darkmagenta darkolivegreen darkorchid darkred
  darkslateblue darkslategray darkslategrey darkviolet dimgray dimgrey firebrick green indigo maroon mediumblue
  mediumvioletred midnightblue navy purple rebeccapurple royalblue saddlebrown sienna slateblue teal`;

const LIGHT = `aliceblue antiquewhite aqua aquamarine azure beige bisque blanchedalmond burlywood cadetblue chartreuse
  chocolate coral cornflowerblue cornsilk cyan darkcyan darkgoldenrod darkgray darkgrey darkkhaki darkorange darksalmon
  darkseagreen darkturquoise deeppink deepskyblue dodgerblue floralwhite forestgreen fuchsia gainsboro ghostwhite gold
  goldenrod gray greenyellow grey honeydew hotpink indianred ivory khaki lavender lavenderblush lawngreen lemonchiffon
  lightblue lightcoral lightcyan lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon
  lightseagreen lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime limegreen linen magenta
  mediumaquamarine mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise mintcream
  mistyrose moccasin navajowhite oldlace olive olivedrab orange orangered orchid palegoldenrod palegreen paleturquoise
  palevioletred papayawhip peachpuff peru pink plum powderblue red rosybrown salmon sandybrown seagreen seashell silver
  skyblue slategray slategrey snow springgreen steelblue tan thistle tomato turquoise violet wheat white whitesmoke
  yellow yellowgreen`;

const TONES: ReadonlyMap<string, Tone> = new Map([
  ...DARK.split(/\s+/).map((name) => [name, 'dark'] as const),
  ...LIGHT.split(/\s+/).map((name) => [name, 'light'] as const),
]);

/** The CSS for a colour as a style's name spells it: `teal`, or hexadecimal digits without the `#`. */
export function colourNamed(word: string): string | undefined {
  const name = word.toLowerCase();
  if (TONES.has(name)) return name;
  return /^(?:[\da-f]{3}){1,2}$/.test(name) ? `#${name}` : undefined;
}

/** The tone of the first colour in a CSS value that is solid enough to hide the page behind it. */
export function toneOf(value: string): Tone | undefined {
  for (const [colour] of value.toLowerCase().matchAll(/#[\da-f]+|(?:rgb|hsl)a?\([^()]*\)|[\w-]+/g)) {
    const tone = colour.startsWith('#') ? hexTone(colour.slice(1)) : (TONES.get(colour) ?? functionTone(colour));
    if (tone) return tone;
  }
  return undefined;
}

function hexTone(digits: string): Tone | undefined {
  const pairs = (digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
  return rgbTone(pairs.map((pair) => Number.parseInt(pair, 16) / 255));
}

function functionTone(colour: string): Tone | undefined {
  if (!colour.endsWith(')')) return undefined;
  const channels = (colour.match(/[\d.]+%?/g) ?? []).map(
    (number, at) => Number.parseFloat(number) / (number.endsWith('%') ? 100 : at < 3 ? 255 : 1),
  );
  if (colour.startsWith('rgb')) return rgbTone(channels);
  const [, , lightness = 1, alpha = 1] = channels;
  return rgbTone([lightness, lightness, lightness, alpha]);
}

function rgbTone([red, green, blue, alpha = 1]: readonly number[]): Tone | undefined {
  if (red === undefined || green === undefined || blue === undefined || alpha < 0.5) return undefined;
  const luminance = 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2;
  // At 0.18, black text and white text have the same contrast.
  return luminance < 0.18 ? 'dark' : 'light';
}
