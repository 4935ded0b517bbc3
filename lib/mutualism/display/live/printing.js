// A live figure as a picture to keep.
import { Plot } from "./plot.js";
import { element } from "./text.js";

const MARGIN = 12;
const PRINT_WIDTH = 2400; // pixels: 20 cm at 300 to the inch

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// A PNG of the pictures, drawn afresh for print, with their keys beneath.
export function picture(root) {
  const frame = root.querySelector(".ml-plots").getBoundingClientRect();
  const ratio = Math.max(2, Math.ceil(PRINT_WIDTH / Math.max(frame.width, frame.height)));
  const sheet = element("canvas");
  const pen = sheet.getContext("2d");
  const style = getComputedStyle(root);
  Plot.sharpness = ratio;
  root.drawNow();
  const keys = [...root.querySelectorAll(".ml-legend")];
  const below = keys.reduce((sum, key) => sum + key.offsetHeight + MARGIN, 0);
  sheet.width = (frame.width + 2 * MARGIN) * ratio;
  sheet.height = (frame.height + below + 2 * MARGIN) * ratio;
  pen.fillStyle = style.getPropertyValue("--paper");
  pen.fillRect(0, 0, sheet.width, sheet.height);
  pen.setTransform(ratio, 0, 0, ratio, (MARGIN - frame.left) * ratio, (MARGIN - frame.top) * ratio);
  for (const canvas of root.querySelectorAll(
    ".ml-shown, .ml-picture, .ml-series, .ml-map canvas",
  )) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    if (width) pen.drawImage(canvas, left, top, width, height);
  }
  for (const dot of root.querySelectorAll(".ml-map-dot")) {
    const { left, top, width } = dot.getBoundingClientRect();
    pen.fillStyle = style.getPropertyValue("--orbit");
    pen.beginPath();
    pen.arc(left + width / 2, top + width / 2, 6, 0, 2 * Math.PI);
    pen.fill();
  }
  let top = frame.bottom + MARGIN;
  for (const key of keys) {
    pen.save();
    pen.translate(0, top - key.getBoundingClientRect().top);
    copyKey(pen, key);
    pen.restore();
    top += key.offsetHeight + MARGIN;
  }
  Plot.sharpness = 0;
  root.drawNow();
  return new Promise((done) => sheet.toBlob(done));
}

// Each swatch and each word, where the browser has put it.
function copyKey(pen, key) {
  for (const swatch of key.querySelectorAll(".ml-key")) {
    const { left, top, width, height } = swatch.getBoundingClientRect();
    const { color, borderTopStyle } = getComputedStyle(swatch);
    if (!width) continue;
    if (swatch.matches("canvas")) {
      pen.drawImage(swatch, left, top, width, height);
      continue;
    }
    Object.assign(pen, { strokeStyle: color, lineWidth: height });
    pen.setLineDash(borderTopStyle === "dashed" ? [4, 2] : []);
    pen.stroke(new Path2D(`M${left} ${top + height / 2}h${width}`));
  }
  const texts = document.createTreeWalker(key, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  pen.textBaseline = "middle";
  while (texts.nextNode()) {
    const text = texts.currentNode;
    const { color, fontStyle, fontWeight, fontSize, fontFamily } = getComputedStyle(
      text.parentNode,
    );
    pen.fillStyle = color;
    pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    for (const word of text.data.matchAll(/\S+/g)) {
      range.setStart(text, word.index);
      range.setEnd(text, word.index + word[0].length);
      const { left, top, width, height } = range.getBoundingClientRect();
      if (width) pen.fillText(word[0], left, top + height / 2);
    }
  }
}
