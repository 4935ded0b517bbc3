// What each gesture does to the window, in the picture as it was last drawn.
import { indices } from "./algebra.js";
import { anchorOf, groundedAxes, movedWindow, sharesIn } from "./windows.js";

const PAN_STEP = 60; // pixels, for a key or a button

// `now()` gives {plot, field, window, axes}, and `setWindow` takes the result.
export function createSteering({ variables, floors: logs = [] }, now, setWindow) {
  const n = variables.length;
  // A line and a box are drawn without logarithms.
  const floorsNow = () => (n === 2 || now().axes ? logs : []);
  function sharesAt(pixels) {
    const { plot, field } = now();
    const point = plot.fromScreen(pixels.map((x) => x / plot.magnified));
    return sharesIn(field.window, floorsNow(), point);
  }
  function scale(factor, about, floors) {
    const { field, window, axes } = now();
    const factors = indices(n).map((i) => (!axes || axes.includes(i) ? factor : 1));
    const grounded = groundedAxes(field, variables).map((is, i) => is || logs[i] > 0);
    setWindow(movedWindow(window, floors, { factors, about, grounded }));
  }
  function pan(from, to) {
    if (!now().plot) return;
    const [before, after] = [from, to].map(sharesAt);
    const shift = before.map((share, i) => share - after[i]);
    const grounded = logs.map(Boolean);
    setWindow(movedWindow(now().window, floorsNow(), { shift, grounded }));
  }
  return {
    pan,
    panBy: (dx, dy) => pan([150 + PAN_STEP * dx, 150 - PAN_STEP * dy], [150, 150]),
    zoom: (factor, pixels) => now().plot && scale(factor, sharesAt(pixels), floorsNow()),
    // About a state, if one is given and in view.
    zoomBy(factor, point) {
      const { plot, field, window } = now();
      if (!plot) return;
      const isInView = point && field.contains(point);
      const anchors = window.map(anchorOf);
      const grounded = groundedAxes(field, variables);
      const usual = anchors.map((anchor, i) => (factor < 1 || grounded[i] ? anchor : 0.5));
      scale(factor, isInView ? sharesIn(window, [], point) : usual, []);
    },
  };
}
