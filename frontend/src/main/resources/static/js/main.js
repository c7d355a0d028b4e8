import { drawFigure } from "./figure.js";
import { keepFresh } from "./live.js";

document.querySelectorAll("figure[data-figure]").forEach((figure) => drawFigure(/** @type {HTMLElement} */ (figure)));
void keepFresh();

// A form or button with data-confirm asks before it acts.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.closest("[data-confirm]")?.getAttribute("data-confirm");
  if (question && !window.confirm(question)) {
    event.preventDefault();
  }
});
