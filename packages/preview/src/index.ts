export { COLORMAPS, type Colormap } from "./colormaps.ts";
export { magnitude } from "./magnitude.ts";
export { type Plane, type PlaneOptions, readPlane } from "./plane.ts";
export type { Projection } from "./project.ts";
export { type Picture, type PictureOptions, renderPicture } from "./render.ts";
export { STRETCHES, type Stretch } from "./stretch.ts";
