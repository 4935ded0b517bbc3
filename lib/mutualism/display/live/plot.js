// A canvas with axes, and the few marks that the views share.
import { clamp, indices } from "./algebra.js";
import { axisScale } from "./field.js";
import { numeral, rounded, roundStep } from "./text.js";

const TICK_FONT = "11px system-ui, sans-serif";
const WORD_FONT = "13px system-ui, sans-serif";
const NOTE_FONT = "12px system-ui, sans-serif";
const FONT_SIZE = 14;
const NAME_FONT = 'italic 15px "STIX Two Text", Cambria, Georgia, serif';
const REMEMBERED = new Map();

// The same ticks and words come back in every frame, and measuring words is slow.
function once(key, make) {
  if (REMEMBERED.size > 500) REMEMBERED.clear();
  if (!REMEMBERED.has(key)) REMEMBERED.set(key, make());
  return REMEMBERED.get(key);
}

const labelledTicks = (...axis) => once(axis.join(), () => ticks(...axis).map((tick) => ({ tick, words: numeral(tick, 9) })));

function ticks([low, high], count, floor) {
  if (floor && high > 100 * Math.max(low, floor)) {
    const [first, last] = [Math.ceil(Math.log10(Math.max(low, 5 * floor))), Math.floor(Math.log10(high) + 1e-9)];
    const stride = Math.ceil((last - first + 1) / Math.max(count, 2));
    const powers = indices(Math.floor((last - first) / stride) + 1).map((k) => rounded(10 ** (last - k * stride)));
    return low <= 0 ? [0, ...powers] : powers;
  }
  const step = roundStep((high - low) / Math.max(count, 2));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return indices(Math.min(length, 20)).map((k) => rounded((first + k) * step));
}

// A pixel for each cell, in rows from the bottom. It is clear unless `colourOf` gives its channels.
export function paintCells(canvas, width, cells, colourOf) {
  const height = cells.length / width;
  const image = new ImageData(width, height);
  const { data } = image;
  for (let k = 0; k < cells.length; k++) {
    const colour = colourOf(cells[k], k), at = 4 * ((height - 1 - Math.floor(k / width)) * width + (k % width));
    if (colour) for (let c = 0; c < 4; c++) data[at + c] = c < 3 ? colour[c] : 255;
  }
  Object.assign(canvas, { width, height }).getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

// A line in pixels, without the points that lie within a tenth of one of a straight stretch.
// Painting a thick line costs by its corners.
function simplified(line) {
  const kept = line.slice(0, 1);
  for (let k = 1, from = 0; k < line.length; k++) {
    const a = line[from], b = line[k + 1];
    let isStraight = b && k - from < 12;
    for (let j = from + 1; isStraight && j <= k; j++) {
      const dx = b[0] - a[0], dy = b[1] - a[1], x = line[j][0] - a[0], y = line[j][1] - a[1];
      const square = dx * dx + dy * dy, along = x * dx + y * dy;
      isStraight = square < 1e6 && (x * dy - y * dx) ** 2 < 0.01 * square && along >= 0 && along <= square;
    }
    if (!isStraight) kept.push(line[(from = k)]);
  }
  return kept;
}

export class Plot {
  // `sizes` remembers the canvas's, since asking for it makes the browser lay out the page.
  constructor(canvas, theme, sizes = new Map()) {
    if (!sizes.has(canvas)) {
      // Everything grows with the type, as it does when the figure fills the screen.
      const magnified = parseFloat(getComputedStyle(canvas).fontSize) / FONT_SIZE;
      sizes.set(canvas, [canvas.clientWidth / magnified, canvas.clientHeight / magnified, magnified]);
    }
    const [width, height, magnified] = sizes.get(canvas), ratio = (Plot.sharpness || devicePixelRatio) * magnified;
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    const pen = canvas.getContext("2d");
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    Object.assign(this, { pen, theme, width, height, magnified });
  }

  // Draws axes in the band from `top` to `bottom`. With no x name, the x axis has no numbers.
  axes(xRange, yRange, xName, yName, { top = 8, bottom = this.height - 38, left, floors = [] } = {}) {
    const yTicks = labelledTicks(yRange, (bottom - top) / (floors[1] ? 26 : 42), floors[1]);
    left ??= Math.max(26, ...yTicks.map(({ words }) => this.widthOf(words, TICK_FONT) + 7)) + (yName ? 18 : 0);
    this.box = { left, top, right: this.width - 10, bottom };
    // A margin keeps marks on the window's edge clear of the frame.
    const [x0, x1, y0, y1] = [left + 7, this.width - 15, bottom - 7, top + 4];
    const [[toU, fromU], [toV, fromV]] = [axisScale(floors[0]), axisScale(floors[1])];
    const [[u0, u1], [v0, v1]] = [xRange.map(toU), yRange.map(toV)];
    const [xScale, yScale] = [(x1 - x0) / (u1 - u0), (y1 - y0) / (v1 - v0)];
    this.toScreen = (v) => [x0 + (toU(v[0]) - u0) * xScale, y0 + (toV(v[1]) - v0) * yScale];
    this.fromScreen = ([x, y]) => [fromU(u0 + (x - x0) / xScale), fromV(v0 + (y - y0) / yScale)];
    const lines = [[[left, top], [left, bottom], [this.box.right, bottom]]];
    for (const { tick, words } of labelledTicks(xRange, (x1 - x0) / 52, floors[0])) {
      const [x] = this.toScreen([tick, 0]);
      lines.push([[x, bottom], [x, bottom + 3]]);
      if (xName) this.text(words, [x, bottom + 12]);
    }
    for (const { tick, words } of yTicks) {
      const [, y] = this.toScreen([0, tick]);
      lines.push([[left - 3, y], [left, y]]);
      this.text(words, [left - 6, y], { align: "right" });
    }
    this.stroke(lines, this.theme.rule, 1);
    if (xName) this.name(xName, [(x0 + x1) / 2, bottom + 28]);
    if (yName) this.name(yName, [9, (y0 + y1) / 2], { upright: !yName.words && yName.label.length < 3, room: bottom - top + 12 });
  }

  widthOf(words, font) {
    return once(font + words, () => Object.assign(this.pen, { font }).measureText(words).width);
  }

  text(words, [x, y], { align = "center", font = TICK_FONT, colour = this.theme.muted, upright = true, halo = false } = {}) {
    const { pen } = this;
    const half = upright && align === "center" ? this.widthOf(words, font) / 2 : 0;
    pen.font = font;
    pen.fillStyle = colour;
    pen.textAlign = align;
    pen.textBaseline = "middle";
    const across = align === "center" ? clamp(x, half, this.width - half) : x;
    if (upright && !halo) return pen.fillText(words, across, y);
    pen.save();
    Object.assign(pen, { strokeStyle: this.theme.paper, lineWidth: 3, lineJoin: "round" });
    pen.translate(across, y);
    if (!upright) pen.rotate(-Math.PI / 2);
    if (halo) pen.strokeText(words, 0, 0);
    pen.fillText(words, 0, 0);
    pen.restore();
  }

  // Words and symbol, or as much of them as there is room for.
  name({ label, words }, at, { room = this.width, ...style } = {}) {
    const choices = words ? [label && `${words} (${label})`, words] : [];
    const fitting = choices.find((text) => text && (this.widthOf(text, WORD_FONT) <= room || !label));
    this.text(fitting ?? label, at, { font: fitting ? WORD_FONT : NAME_FONT, colour: this.theme.ink, ...style });
  }

  // A dotted line, labelled where it is last in view.
  reference(points, label, colour) {
    const { box } = this;
    const line = points.map(this.toScreen);
    this.stroke([line], colour, 1.6, { dash: [1, 4] });
    const end = line.findLast(([x, y]) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom);
    if (!end) return;
    const [[x, y], upright] = [end, line[0][0] !== line.at(-1)[0]];
    const at = upright
      ? [Math.max(x, box.left + this.widthOf(label, NOTE_FONT) + 4), y + (y < box.top + 16 ? 9 : -9)]
      : [x + (x < box.left + 24 ? 9 : -9), y];
    this.text(label, at, { align: "right", font: NOTE_FONT, colour, upright, halo: true });
  }

  clipped(draw) {
    const { pen, box } = this;
    pen.save();
    pen.beginPath();
    pen.rect(box.left, box.top - 3, box.right - box.left + 3, box.bottom - box.top + 3);
    pen.clip();
    draw();
    pen.restore();
  }

  // Lines in pixels. They break at undefined points, and skip steps too small to see.
  stroke(lines, colour, width, { dash = [], opacity = 1 } = {}) {
    const { pen } = this;
    pen.beginPath();
    for (let j = 0; j < lines.length; j++) {
      const line = lines[j];
      let last = null;
      for (let k = 0; k < line.length; k++) {
        const point = line[k];
        if (!(Math.abs(point[0]) + Math.abs(point[1]) < 1e5)) last = null;
        else if (!last) pen.moveTo((last = point)[0], point[1]);
        else if (k === line.length - 1 || Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > 1.5) {
          pen.lineTo((last = point)[0], point[1]);
        }
      }
    }
    this.ink(colour, width, dash, opacity);
  }

  // Paints the path that the pen has traced.
  ink(colour, width, dash = [], opacity = 1) {
    const { pen } = this;
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.globalAlpha = opacity;
    // Round corners are slow to paint, and lost on thin lines.
    pen.lineJoin = width > 2.5 ? "round" : "bevel";
    pen.lineCap = width > 1 ? "round" : "butt";
    if (dash.length) pen.setLineDash(dash);
    pen.stroke();
    if (dash.length) pen.setLineDash([]);
    pen.globalAlpha = 1;
  }

  curves(lines, ...style) {
    this.stroke(lines.map((line) => simplified(line.map(this.toScreen))), ...style);
  }

  // The barbs of an arrow whose tip is at [x, y], as a line for `stroke`.
  static barbs([x, y], angle, size) {
    const barb = (turn) => [x - size * Math.cos(angle + turn), y - size * Math.sin(angle + turn)];
    return [barb(0.5), [x, y], barb(-0.5)];
  }

  disc(point, radius, fill, outline, turn = 2) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(...this.toScreen(point), radius, Math.PI / 2, Math.PI * (0.5 + turn));
    Object.assign(pen, { fillStyle: fill, strokeStyle: outline, lineWidth: 1.5 });
    pen.fill();
    pen.stroke();
  }

  // Filled if stable, open if unstable, half filled if undecided.
  equilibria({ points, continua, sheet }, place = (point) => point) {
    const { ink, paper } = this.theme;
    this.curves(continua.map((curve) => curve.map(place)), ink, 4.5);
    for (const point of sheet) this.disc(place(point), 1.2, ink, ink);
    for (const { point, stable } of points) {
      this.disc(place(point), 4.5, stable ? ink : paper, ink);
      if (stable === null) this.disc(place(point), 4.5, ink, ink, 1);
    }
  }

  repelling(loop) {
    this.curves([loop], this.theme.paper, 3.5);
    this.curves([loop], this.theme.orbit, 2.5, { dash: [5, 6] });
  }

  orbits(orbits) {
    const { orbit: colour, paper } = this.theme;
    for (const orbit of orbits) {
      const latest = orbit === orbits.at(-1);
      const line = orbit.points.map(this.toScreen);
      const faint = !latest || (orbit.loop && !orbit.timed);
      this.stroke([simplified(line)], colour, faint || orbit.peaks.length > 8 ? 1 : 1.8, { opacity: faint ? 0.65 : 1 });
      if (orbit.loop && !orbit.timed) this.curves([orbit.loop], colour, 2.5);
      if (orbit.past) this.curves([orbit.past.points], colour, 1, { opacity: 0.65 });
      if (orbit.past?.loop && !orbit.timed) this.repelling(orbit.past.loop);
      const k = line.findIndex(([x, y]) => Math.hypot(x - line[0][0], y - line[0][1]) > 28);
      if (k > 0) {
        const angle = Math.atan2(line[k][1] - line[k - 1][1], line[k][0] - line[k - 1][0]);
        this.stroke([Plot.barbs(line[k], angle, 7)], colour, 1.8, { opacity: latest ? 1 : 0.5 });
      }
      this.disc(orbit.start, latest ? 4.5 : 3.2, colour, paper);
    }
  }
}
