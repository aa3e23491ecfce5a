// A made-up spiral galaxy behind a field of stars, seen at a range of wavelengths.
import { type NdVec, zeros } from "ndvec";

const HEIGHT = 420;
const WIDTH = 560;
const STARS = 140;
const CLUSTERS = 900;
/** The disc on the sky: its turn, its foreshortening, its scale in pixels, and how tightly the arms wind. */
const DISC = { angle: 0.45, squash: 0.62, radius: 62, winding: 3.1 };
const KELVIN = { old: 4200, young: 14000 };
const NOISE = 1.6;

export const WAVELENGTHS = { count: 16, first: 400, step: 30 };

export interface Star {
  x: number;
  y: number;
  flux: number;
  kelvin: number;
}

/** The same numbers in [0, 1) on every visit, from the Park-Miller generator. */
function uniforms(): () => number {
  let state = 20011;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Planck's law, relative to its value at 600 nm. */
function spectrum(nm: number, kelvin: number): number {
  const radiance = (at: number): number => at ** -5 / Math.expm1(1.4388e7 / (at * kelvin));
  return radiance(nm) / radiance(600);
}

function addSpot(image: Float32Array, { x, y, flux }: Omit<Star, "kelvin">, width: number): void {
  const reach = Math.ceil(12 * width);
  for (let row = Math.max(0, Math.round(y) - reach); row < Math.min(HEIGHT, y + reach); row++) {
    for (let column = Math.max(0, Math.round(x) - reach); column < Math.min(WIDTH, x + reach); column++) {
      const spread = 1 + ((column - x) ** 2 + (row - y) ** 2) / width ** 2;
      image[row * WIDTH + column] += flux / (spread * spread * Math.sqrt(spread));
    }
  }
}

/** The light of the old stars, in the bulge and the disc, and of the young ones, along two arms. */
function populations(random: () => number): [old: Float32Array, young: Float32Array] {
  const old = new Float32Array(HEIGHT * WIDTH);
  const young = new Float32Array(HEIGHT * WIDTH);
  const cos = Math.cos(DISC.angle);
  const sin = Math.sin(DISC.angle);
  const armAngle = (radius: number): number => DISC.winding * Math.log(radius + 0.25);
  for (let i = 0; i < old.length; i++) {
    const dx = ((i % WIDTH) - WIDTH / 2) / DISC.radius;
    const dy = (Math.floor(i / WIDTH) - HEIGHT / 2) / DISC.radius;
    const u = dx * cos + dy * sin;
    const v = (dy * cos - dx * sin) / DISC.squash;
    const radius = Math.hypot(u, v);
    const arm = Math.cos(Math.atan2(v, u) - armAngle(radius)) ** 6;
    old[i] = 1100 * Math.exp(-7 * radius) + 110 * Math.exp(-1.25 * radius);
    young[i] = 190 * arm * radius * Math.exp(-1.45 * radius);
  }
  for (let i = 0; i < CLUSTERS; i++) {
    const radius = 0.3 - 0.85 * Math.log(random() * random());
    const angle = armAngle(radius) + Math.PI * (i % 2) + 0.5 * (random() - random());
    const u = radius * Math.cos(angle);
    const v = radius * Math.sin(angle) * DISC.squash;
    const x = WIDTH / 2 + DISC.radius * (u * cos - v * sin);
    const y = HEIGHT / 2 + DISC.radius * (u * sin + v * cos);
    addSpot(young, { x, y, flux: 170 * random() ** 3 * Math.exp(-0.45 * radius) }, 1.5 + 1.5 * random());
  }
  return [old, young];
}

export function galaxy(): { cube: NdVec<"float32">; stars: Star[] } {
  const random = uniforms();
  const [old, young] = populations(random);
  const stars = Array.from({ length: STARS }, () => ({
    x: random() * WIDTH,
    y: random() * HEIGHT,
    flux: 14 / (random() + 0.02) ** 1.3,
    kelvin: Math.round(3000 + 9000 * random() ** 2),
  }));
  const cube = zeros([WAVELENGTHS.count, HEIGHT, WIDTH], "float32");
  for (let z = 0; z < WAVELENGTHS.count; z++) {
    const plane = cube.pick(z).elements();
    const nm = WAVELENGTHS.first + z * WAVELENGTHS.step;
    const red = spectrum(nm, KELVIN.old);
    const blue = spectrum(nm, KELVIN.young);
    for (let i = 0; i < plane.length; i++) plane[i] = red * old[i] + blue * young[i] + NOISE * (random() - random());
    for (const star of stars) addSpot(plane, { ...star, flux: star.flux * spectrum(nm, star.kelvin) }, 1.7);
  }
  return { cube, stars };
}

/** A Cepheid with a period of 12 days, measured on uneven nights. It brightens quickly and fades slowly. */
export function lightCurve(): { days: number[]; flux: number[]; error: number[] } {
  const random = uniforms();
  const days = Array.from({ length: 240 }, (_, i) => (i + random()) / 4);
  const error = days.map(() => 4 + 6 * random());
  const flux = days.map((day, i) => {
    const phase = (2 * Math.PI * day) / 12;
    return 420 + 90 * Math.sin(phase) + 28 * Math.sin(2 * phase) + 2 * error[i] * (random() - random());
  });
  return { days, flux, error };
}
