// A tap or Enter enlarges a still figure. It pans by scrolling or dragging, and Escape closes it.
document.addEventListener("DOMContentLoaded", () => {
  const dialog = Object.assign(document.createElement("dialog"), { className: "enlarged", ariaLabel: "Enlarged figure" });
  const close = Object.assign(document.createElement("button"), { type: "button", textContent: "Close" });
  const pane = Object.assign(document.createElement("div"), { tabIndex: 0, autofocus: true });
  const large = Object.assign(new Image(), { draggable: false });
  const [bar, save] = [document.createElement("p"), Object.assign(document.createElement("a"), { download: "" })];
  bar.append(save, close);
  pane.append(large);
  dialog.append(pane, bar);

  function enlarge(picture, [across, down]) {
    Object.assign(large, { src: picture.currentSrc || picture.src, alt: picture.alt });
    const vector = picture.closest("picture")?.dataset.print;
    Object.assign(save, { href: vector ?? picture.src, textContent: vector ? "Save for print (SVG)" : "Save (PNG)" });
    // A picture is stored with two pixels to the screen's one: never show it smaller than that.
    const fitted = Math.min(innerWidth, ((innerHeight - 96) * picture.naturalWidth) / picture.naturalHeight) - 32;
    large.style.width = `${Math.max(fitted, 0.6 * picture.naturalWidth)}px`;
    document.body.append(dialog);
    dialog.showModal();
    large.decode().then(() => {
      pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * pane.scrollHeight - pane.clientHeight / 2);
    });
  }

  for (const picture of document.querySelectorAll("article figure img, article .cell_output > img")) {
    // Sphinx links a scaled picture to its file, which serves where no script runs.
    const control = picture.closest("a.image-reference") ?? picture;
    Object.assign(control, { tabIndex: 0, role: "button", ariaLabel: `Enlarge: ${picture.alt}` });
    control.addEventListener("click", (event) => {
      event.preventDefault();
      const box = picture.getBoundingClientRect();
      enlarge(picture, [(event.clientX - box.x) / box.width, (event.clientY - box.y) / box.height]);
    });
    control.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      enlarge(picture, [0, 0]);
    });
  }

  let travelled = 0;
  pane.addEventListener("pointerdown", () => (travelled = 0));
  pane.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (pointerType !== "mouse" || !buttons) return;
    travelled += Math.hypot(movementX, movementY);
    pane.scrollBy(-movementX, -movementY);
  });
  pane.addEventListener("click", () => travelled < 6 && dialog.close());
  close.addEventListener("click", () => dialog.close());
  // The theme would turn the page on an arrow key.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
});
