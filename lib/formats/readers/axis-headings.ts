/** What a column's heading says about the coordinate under it. */
export interface AxisHeading {
  axis: "x" | "y";
  /** True for longitude and latitude; false where the word fits a projected system as well. */
  degrees: boolean;
  /** True where the word may mean something else, as in "Long Term Spaces" or "Flat". */
  isVague: boolean;
  /** True where the word is also the everyday one for width or length, as "Breite" is. */
  isAlsoSize?: boolean;
  /** The heading's other words, which its partner's heading shares. */
  rest: string;
}

const MARKS: (Omit<AxisHeading, "rest"> & { word: RegExp })[] = [
  {
    axis: "x",
    degrees: true,
    isVague: false,
    word: /longitud(?:e|ine)?|\b(?:lon|lng|l(?:ae|a|æ|e)ng(?:en|de|d)grad|lengtegraad|pituusaste|pikkuskraad|boylam)\b|до[лв]гота|経度|经度|經度|경도/,
  },
  {
    axis: "y",
    degrees: true,
    isVague: false,
    word: /latitud(?:e|ine)?|\b(?:lat|breitengrad|bredde?grad|breedtegraad|leveysaste|laiuskraad|enlem)\b|широта|緯度|纬度|위도/,
  },
  {
    axis: "x",
    degrees: true,
    isVague: true,
    isAlsoSize: true,
    word: /\b(?:lae?nge|lengte|l[aæe]ngde?|pituus|d[lł]ugosc|delka|dlzka|hosszusag|duzina|dolzina|ilguma|garums)\b|μηκος|дължина/,
  },
  {
    axis: "y",
    degrees: true,
    isVague: true,
    isAlsoSize: true,
    word: /\b(?:breite|breedte|bredde?|leveys|szerokosc|sirka|szelesseg|sirina|platuma|platums)\b|πλατος|ширина/,
  },
  { axis: "x", degrees: true, isVague: true, word: /\b(?:long?|lng)|(?:long?|lng)\b/ },
  { axis: "y", degrees: true, isVague: true, word: /\blat|lat\b/ },
  {
    axis: "x",
    degrees: false,
    isVague: false,
    word: /\b(?:x|easting|east|rechtswert|ostwert|rechts|oo?st|l?este|est)\b|(?<!\p{L})øst\b|\bx(?=[ck]oo?rd)|(?<=[ck]oo?rd|utm|point)x\b/u,
  },
  {
    axis: "y",
    degrees: false,
    isVague: false,
    word: /\b(?:y|northing|north|hochwert|nordwert|hoch|noo?rd|norte)\b|\by(?=[ck]oo?rd)|(?<=[ck]oo?rd|utm|point)y\b/,
  },
];

/** A heading in lower case, without accents or punctuation, and with `camelCase` taken apart. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, 80)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .replace(/(?<=[a-z])(?=\d)/g, " ")
    .trim();
}

/** The axes that a heading names, in the order that it names them. */
export function axesIn(heading: string): AxisHeading[] {
  const words = wordsOf(heading);
  const found = MARKS.filter(({ word }) => word.test(words));
  // "Longitude (north zone)" names one axis, and "Long Beach Latitude" too.
  const [best] = found;
  const alike = found.filter(
    ({ degrees, isVague }) =>
      degrees === best?.degrees &&
      (!isVague || best.isVague || (/\blong\b/.test(words) && /\b(lat\w* long|long lat\w*)\b/.test(words))),
  );
  return alike
    .filter((mark) => mark === alike.find(({ axis }) => axis === mark.axis))
    .sort((a, b) => words.search(a.word) - words.search(b.word))
    .map(({ word, ...mark }) => ({
      ...mark,
      rest: words
        .replace(word, " ")
        .replace(/\b[xynsew]\b/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    }));
}

/** The one axis that a heading names, if it names only one. */
export function axisOf(heading: string): AxisHeading | undefined {
  const axes = axesIn(heading);
  return axes.length === 1 ? axes[0] : undefined;
}
