// A font of straight strokes, as pen plotters had. It needs no font file and no text engine.

/**
 * The strokes of each character, with a space between two. A stroke is a list of points of two digits each: x from 0 to
 * 4, and y from 0 to 9. The baseline is at 2, small letters end at 7, and capitals at 9.
 */
// biome-ignore format: the table is easier to scan in rows.
const STROKES: Record<string, string> = {
  0: "120308193948433212 2526", 1: "172922 1232", 2: "0819394846030242", 3: "08193948473626 364543321203",
  4: "32390444", 5: "490906364543321203", 6: "39290703123243453606", 7: "094912",
  8: "160708193948473616050312324345 4536", 9: "122244483919080615 1545",
  A: "022942 1434", B: "02093948473606 3645433202", C: "4839190803123243", D: "020929474422 0222",
  E: "49090242 0636", F: "490902 0636", G: "48391908031232434525", H: "0209 4249 0646", I: "1939 2922 1232",
  J: "4943321203", K: "0209 4905 1642", L: "090242", M: "0209254942", N: "02094249", O: "120308193948433212",
  P: "02093948463505", Q: "120308193948433212 2441", R: "02093948463505 2542", S: "483919080716354443321203",
  T: "0949 2922", U: "090312324349", V: "092249", W: "0912263249", X: "0249 0942", Y: "092549 2522", Z: "09490242",
  a: "17374642 451504031232 3243", b: "0902 0617374643321203", c: "4637170603123243", d: "4942 4637170603123243",
  e: "0545463717060312 1242", f: "49392822 1747", g: "4741301001 4637170604133344", h: "0902 0617374642",
  i: "172722 1232 2929", j: "2737312010 3939", k: "0902 4704 1542", l: "192922 1232", m: "0702 06172622 26374642",
  n: "0702 0617374642", o: "120306173746433212", p: "0700 0617374643321203", q: "4740 4637170603123243",
  r: "1712 153747", s: "4717061535443202", t: "19132242 0737", u: "0703123243 4742", v: "072247",
  w: "0712253247", x: "0247 0742", y: "0722 472210 1000", z: "07470242",
  " ": "", "!": "2924 2222", '"': "1917 3937", "#": "1218 3238 0444 0646", $: "4818071635443303 2921",
  "%": "0249 0808 4343", "&": "4217182938370403122245", "'": "2927", "(": "39272331", ")": "19272311",
  "*": "2824 0745 0547", "+": "2723 0545", ",": "2210", "-": "0545", ".": "2222", "/": "0149", ":": "2323 2626",
  ";": "2626 2311", "<": "480543", "=": "0444 0646", ">": "084503", "?": "081939484725 2524 2222",
  "@": "4212030819394844242646", "[": "39191131", "\\": "0941", "]": "19393111", "^": "072947", _: "0141",
  "`": "1928", "{": "392826152422 2231", "|": "2921", "}": "192826352422 2211", "~": "05163445",
  µ: "0700 03123243 4742", Å: "022742 1434 2929", "°": "2918273829", "·": "2525", "²": "18293816 1636",
};

/** The width of a character with the space after it, and the height of a capital, in the units of the strokes. */
export const ADVANCE = 6;
export const CAP_HEIGHT = 7;
const BASELINE = 2;

const LOOKALIKES: Record<string, string> = { "\u03bc": "µ", "\u212b": "Å", "\u2212": "-" };

/** A letter that the font lacks loses its accent, and any other character is a question mark. */
function strokesOf(character: string): string {
  return STROKES[LOOKALIKES[character] ?? character] ?? STROKES[character.normalize("NFKD")[0]] ?? STROKES["?"];
}

/** The strokes of a text that starts at the origin, as lists of points with y upwards. */
export function textStrokes(text: string): [x: number, y: number][][] {
  return [...text].flatMap((character, i) =>
    (strokesOf(character).match(/\d+/g) ?? []).map((stroke) =>
      (stroke.match(/../g) as string[]).map(([x, y]): [number, number] => [
        i * ADVANCE + Number(x),
        Number(y) - BASELINE,
      ]),
    ),
  );
}
