/** Each row is one word of a street's name: its whole form, then how files and people shorten it. */
const rowsOf = (text: string): string[][] => text.split(",").map((row) => row.trim().split(/\s+/));

export const STREET_KINDS = rowsOf(`
  street st str strasse straat strada, avenue ave av avn avenida avda avinguda, boulevard blvd bd bvd boul bld, road rd, drive dr, lane ln,
  place pl plaza plz pza platz, court ct, circle cir, terrace ter terr tce, parkway pkwy pky, highway hwy, freeway fwy,
  expressway expy, square sq, crescent cres, close cl, alley aly, trail trl, way wy, bridge brg, turnpike tpke, route rte,
  parade pde, esplanade esp, gardens gdns, grove gr, crossing xing, extension ext, impasse imp, chemin chem, allee all,
  faubourg fbg, calle cll, paseo pso, carretera ctra, viale vle, piazza pzza, corso cso, ulica ul, rue, rua, via`);

export const COMPASS = rowsOf(`
  north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw`);

/** "St" and "Dr" each stand for two words, so both words of each pair are taken for the same. */
export const TITLES = rowsOf(`
  street saint sankt, drive doctor, sainte ste, mount mt, fort ft, junior jr, general gen, point pt`);

/** The word for street, in the languages that join it to the name and shorten it to "str". */
export const JOINED_STREET = /(strasse|straat|(?<=..)str)\b/g;

export const ORDINALS = `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
  fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/);

/** Those that begin "twenty-first" and its like. */
export const TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
