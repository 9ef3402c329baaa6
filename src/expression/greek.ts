const LOWER =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega";
const UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
const GLYPHS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

const GREEK = new Map(`${LOWER} ${UPPER}`.split(" ").map((word, k) => [word, GLYPHS[k]]));

/** A name that begins with a Greek letter, spelt out or not: `kappa`, `kappa2`, `kappaA`, `Delta_in`, `κ`. */
export function greekName(name: string): { word: string; glyph: string; subscript: string } | undefined {
  for (const [word, glyph] of GREEK) {
    const stem = [word, glyph].find((spelling) => name.startsWith(spelling));
    const rest = stem && /^(?:_(.+)|([A-Z\d].*))?$/.exec(name.slice(stem.length));
    if (rest) return { word, glyph, subscript: rest[1] ?? rest[2] ?? "" };
  }
  return undefined;
}
