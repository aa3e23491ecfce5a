// A plot drawn with uPlot, which lays out the axes, strokes the line, and provides the cursor and the zoom box.
// uPlot finds no ticks for values as small as 1e-17. So it is given fractions of the axes instead of values, and the
// ticks come from `@x/preview`, as they do for `ndx preview`.
import { type Points, plotLine, plotMarks, type Scales, type Tick } from "@x/preview";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Range } from "../protocol.ts";

const FONT = "12px Inter, system-ui, sans-serif";
const CHARACTER_WIDTH = 7.5;
const X_AXIS_HEIGHT = 26;
/** A drag that is narrower or flatter than this many pixels zooms only one axis. */
const ONE_AXIS_TOLERANCE = 24;

/** What a chart shows. */
export interface Scene {
  points: Points;
  scales: Scales;
  style: "line" | "points";
  width: number;
  height: number;
}

/** Called with the box that the user dragged, in fractions of the axes. An axis that the box spans whole is left out. */
export type BoxListener = (box: { x?: Range; y?: Range }) => void;

export class Chart {
  readonly #plot: uPlot;
  readonly #element: HTMLElement;
  #scene: Scene | undefined;
  #ticks: Record<"x" | "y", Tick[]> = { x: [], y: [] };

  constructor(element: HTMLElement, onBox: BoxListener) {
    this.#element = element;
    const unitRange: uPlot.Scale = { time: false, auto: false, range: [0, 1] };
    const options: uPlot.Options = {
      width: 100,
      height: 100,
      padding: [10, 24, 0, 0],
      legend: { show: false },
      scales: { x: unitRange, y: unitRange },
      axes: [this.#axis("x"), this.#axis("y")],
      series: [{}, { stroke: () => this.#color("brand-1"), width: 1.25, pxAlign: false, points: { show: false } }],
      cursor: {
        points: { show: false },
        drag: { x: true, y: true, uni: ONE_AXIS_TOLERANCE, dist: 5, setScale: false },
        // A drag with Shift pans.
        bind: {
          mousedown: (_plot, _target, handler) => (event) =>
            event.button === 0 && !event.shiftKey ? handler(event) : null,
        },
      },
      hooks: { draw: [() => this.#drawMarks()], setSelect: [() => this.#onSelect(onBox)] },
    };
    this.#plot = new uPlot(options, [[], []], element);
  }

  /** The element that covers the area between the axes. */
  get plotArea(): HTMLElement {
    return this.#plot.over;
  }

  show(scene: Scene): void {
    const { points, scales, style, width, height } = scene;
    this.#scene = scene;
    this.#ticks.y = scales.y.ticks(height - X_AXIS_HEIGHT, () => 36);
    this.#ticks.x = scales.x.ticks(width - this.#yAxisWidth(), (label) => label.length * CHARACTER_WIDTH + 32);
    const path = style === "line" ? plotLine(points, scales, Math.ceil(width * devicePixelRatio)) : undefined;
    const noLine = { x: [0, 1], y: [null, null] };
    const { x, y } = path?.x.length ? path : noLine;
    this.#plot.batch(() => {
      this.#plot.setSize({ width, height });
      this.#plot.setData([x, y]);
    });
  }

  destroy(): void {
    this.#plot.destroy();
  }

  /** A colour of the site's theme. */
  #color(name: string): string {
    return getComputedStyle(this.#element).getPropertyValue(`--vp-c-${name}`);
  }

  #yAxisWidth(): number {
    return Math.max(3, ...this.#ticks.y.map(({ label }) => label.length)) * CHARACTER_WIDTH + 12;
  }

  #axis(name: "x" | "y"): uPlot.Axis {
    const rule = { stroke: () => this.#color("divider"), width: 1 };
    return {
      font: FONT,
      stroke: () => this.#color("text-2"),
      grid: rule,
      border: { ...rule, show: true },
      ticks: { ...rule, size: 4 },
      gap: 4,
      space: 1,
      size: () => (name === "x" ? X_AXIS_HEIGHT : this.#yAxisWidth()),
      splits: () => this.#ticks[name].map(({ fraction }) => fraction),
      values: () => this.#ticks[name].map(({ label }) => label),
    };
  }

  /** Dots and error bars come as one bitmap, since a canvas path of a million of them would take seconds. */
  #drawMarks(): void {
    if (!this.#scene || (this.#scene.style === "line" && !this.#scene.points.error)) return;
    const { points, scales, style } = this.#scene;
    const { ctx, bbox } = this.#plot;
    const width = Math.max(1, Math.round(bbox.width));
    const height = Math.max(1, Math.round(bbox.height));
    const options = { width, height, hasDots: style === "points", pixelRatio: devicePixelRatio };
    const coverage = plotMarks(points, scales, options);
    const image = new ImageData(width, height);
    for (let i = 0; i < coverage.length; i++) image.data[4 * i + 3] = coverage[i];
    const layer = new OffscreenCanvas(width, height).getContext("2d");
    if (!layer) return;
    layer.putImageData(image, 0, 0);
    layer.globalCompositeOperation = "source-in";
    layer.fillStyle = this.#color("brand-1");
    layer.fillRect(0, 0, width, height);
    ctx.drawImage(layer.canvas, Math.round(bbox.left), Math.round(bbox.top));
  }

  #onSelect(onBox: BoxListener): void {
    const { left, top, width, height } = this.#plot.select;
    const { clientWidth, clientHeight } = this.plotArea;
    if (width === 0 || height === 0) return;
    this.#plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    onBox({
      x: width < clientWidth - 1 ? [left / clientWidth, (left + width) / clientWidth] : undefined,
      y: height < clientHeight - 1 ? [1 - (top + height) / clientHeight, 1 - top / clientHeight] : undefined,
    });
  }
}
