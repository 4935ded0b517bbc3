// Mouse, touch and keyboard on the main picture.
import { clamp, partWay } from "./algebra.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// Calls tap([x, y], byFinger), drag(dx, dy, [x, y]), arrow(dx, dy) and enter(); positions are in pixels.
// A picture that moves also gives pan(from, to), zoom(factor, [x, y]), shifted(dx, dy) and other `keys`.
// The wheel alone and one finger moving vertically are left to scroll the page.
export function listen(canvas, { tap, drag, arrow, enter, pan, zoom, shifted, keys = {} }) {
  let [last, dragged, strayed, panning, scrolls, pinch] = [null, false, false, false, false, null];
  function position({ clientX, clientY }) {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  canvas.addEventListener("pointerdown", (event) => {
    panning = pan && (event.shiftKey || event.button === 1);
    last = event.isPrimary && (!event.button || panning) ? position(event) : null;
    if (!last) return;
    dragged = strayed = false;
    scrolls = event.pointerType !== "mouse" && getComputedStyle(event.target).touchAction !== "none";
    if (panning) event.preventDefault();
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!last) return;
    const [from, to] = [last, position(event)];
    const [dx, dy] = to.map((x, i) => x - from[i]);
    strayed ||= Math.hypot(dx, dy) > (scrolls ? 12 : 6);
    dragged ||= scrolls ? Math.abs(dx) > Math.max(20, Math.abs(dy)) : strayed;
    if (!dragged) return;
    last = to;
    if (panning) pan(from, to);
    else drag(dx, dy, to);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (last && !strayed && !panning) tap(position(event), event.pointerType === "touch");
    last = null;
  });
  canvas.addEventListener("pointercancel", () => (last = null));
  canvas.addEventListener("keydown", (event) => {
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    const [move, key] = [ARROWS[event.key], event.key.toLowerCase()];
    const act = move ? (event.shiftKey ? shifted : arrow) : key === "enter" || key === " " ? enter : keys[key];
    if (!act) return;
    act(...(move ?? []));
    event.preventDefault();
    event.stopPropagation();
  });
  if (!pan) return;
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // a touchpad's pinch comes with Ctrl
    event.preventDefault();
    zoom(Math.exp(clamp(event.deltaY * (event.deltaMode ? 20 : 1), -40, 40) / 100), position(event));
  }, { passive: false });
  for (const name of ["touchstart", "touchmove", "touchend"]) {
    canvas.addEventListener(name, (event) => {
      const [a, b] = [...event.targetTouches].map(position);
      const before = pinch;
      pinch = b && event.cancelable && { middle: partWay(a, b, 0.5), gap: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1 };
      if (!pinch) return;
      event.preventDefault();
      if (!before || name !== "touchmove") return;
      pan(before.middle, pinch.middle);
      zoom(before.gap / pinch.gap, pinch.middle);
    }, { passive: false });
  }
}
