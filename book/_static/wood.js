// The front page's wood. The build has worked out how many oaks go with each number of mice.
{
  const wood = document.querySelector(".wood");
  const oaksBy = JSON.parse(wood.dataset.oaks);
  const slider = wood.querySelector("input");

  // Steps of the golden ratio scatter any number of things evenly, and the same way each time.
  const scatter = (kind, count) =>
    Array.from({ length: count }, (_, k) => {
      const one = document.createElement("i");
      one.className = kind;
      one.style.setProperty("--across", (0.5 + k * 0.618034) % 1);
      one.style.setProperty("--back", (k * 0.414214) % 1);
      one.style.zIndex = (kind === "mouse" ? 200 : 100) - Math.round(99 * ((k * 0.414214) % 1));
      wood.firstElementChild.append(one);
      return one;
    });
  const oaks = scatter("oak", Math.max(...oaksBy));
  const mice = scatter("mouse", oaksBy.length - 1);

  const sentence = (count) => {
    const gain = oaksBy[count] - oaksBy[0];
    const state = `${count} ${count === 1 ? "mouse" : "mice"}, ${oaksBy[count]} oaks.`;
    if (!count) return `${state} This is the wood alone.`;
    if (gain > 0) return `${state} Forgotten acorns add ${gain}: the mice are partners.`;
    if (gain < 0) return `${state} Eaten acorns cost ${-gain}: the mice are parasites.`;
    return `${state} The mice eat as much as they plant.`;
  };
  const show = () => {
    const count = slider.valueAsNumber;
    for (const [k, oak] of oaks.entries()) oak.classList.toggle("here", k < oaksBy[count]);
    for (const [k, mouse] of mice.entries()) mouse.classList.toggle("here", k < count);
    wood.lastElementChild.textContent = sentence(count);
  };
  slider.addEventListener("input", show);
  // The theme would turn the page on an arrow key.
  slider.addEventListener("keydown", (event) => event.stopPropagation());
  wood.hidden = false;
  wood.offsetHeight; // lays the empty wood out, so that the oaks are seen to grow
  show();
}
