import { drawFigure } from "./figure.js";
import { keepFresh } from "./live.js";
import { allowZoom } from "./zoom.js";

for (const figure of document.querySelectorAll("figure")) {
  if (figure.dataset.figure) {
    drawFigure(figure);
    allowZoom(figure);
  }
}
void keepFresh();

// A table that scrolls sideways can be reached by keyboard.
for (const box of document.querySelectorAll(".table-responsive")) {
  if (box.scrollWidth > box.clientWidth) {
    box.setAttribute("tabindex", "0");
  }
}

// A form or button with data-confirm asks before it acts.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.closest("[data-confirm]")?.getAttribute("data-confirm");
  if (question && !window.confirm(question)) {
    event.preventDefault();
  }
});

// The service hangs up on an upload past its limit, and a browser would show only that.
document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.dataset.mostMb) {
    const bytes = [...(target.files ?? [])].reduce((sum, file) => sum + file.size, 0);
    target.setCustomValidity(bytes > Number(target.dataset.mostMb) * 2 ** 20 ? (target.dataset.tooLarge ?? "") : "");
    target.reportValidity();
  }
});

// Enter in a folded part of a form presses that part's button, not the form's first.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.isComposing && event.target instanceof HTMLInputElement) {
    const button = event.target.closest("form details")?.querySelector("button");
    if (button) {
      event.preventDefault();
      button.click();
    }
  }
});
