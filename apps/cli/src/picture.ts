// The entry `@x/cli/picture`, which programs may import. New code takes these from `@x/preview`.
export type { Colormap, Picture, PictureOptions, Stretch } from "@x/preview";
export { COLORMAPS, renderPicture, STRETCHES } from "@x/preview";
