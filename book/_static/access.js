// A keyboard stops at a formula, table or listing only if it has to be scrolled to be read.
{
  const SCROLLERS =
    "div.math, pre, .text_html, .verdict, .prediction > .tip, .pst-scrollable-table-container, td, .output";
  const update = () => {
    const boxes = [...document.querySelectorAll(`article :is(${SCROLLERS})`)];
    const scrolls = boxes.map(
      (box) =>
        (box.scrollWidth > box.clientWidth ||
          (box.matches(".tip") && box.scrollHeight > box.clientHeight)) &&
        getComputedStyle(box).overflowX !== "visible",
    );
    for (const [k, box] of boxes.entries()) {
      if (scrolls[k]) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  };
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    new ResizeObserver(update).observe(document.querySelector("article"));
  });
}
