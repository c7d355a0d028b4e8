// Keeps a page current by fetching it again while its <main> has data-refresh.
import { drawFigure } from "./figure.js";

const SHORTEST_PAUSE_MS = 1000;
const PATIENCE_MS = 8000;

export async function keepFresh() {
  let address = document.querySelector("main")?.dataset.refresh;
  let freshAt = new Date();
  let pauseMs = SHORTEST_PAUSE_MS;
  while (address) {
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
    const started = performance.now();
    try {
      const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
      if (response.redirected || !response.ok) {
        showStale(response.redirected ? "You are signed out" : "The service is failing", freshAt);
        continue;
      }
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
      adopt(fresh);
      address = fresh.querySelector("main")?.dataset.refresh;
      freshAt = new Date();
      showStale(null, freshAt);
      // A long run takes longer to draw, so it is asked for less often.
      pauseMs = Math.max(SHORTEST_PAUSE_MS, 3 * (performance.now() - started));
    } catch {
      showStale("The service cannot be reached", freshAt);
    }
  }
}

/**
 * A part with a value in data-live is replaced only when that value changes, so that its forms keep what is being typed.
 * @param {Document} fresh
 */
function adopt(fresh) {
  for (const part of fresh.querySelectorAll("[data-live]")) {
    const shown = document.getElementById(part.id);
    const key = part.getAttribute("data-live");
    if (shown && key && shown.dataset.live !== key) {
      shown.replaceWith(part);
    } else if (shown && !key) {
      morph(shown, part);
    }
  }
  for (const figure of fresh.querySelectorAll("main[data-figures-live] figure[data-figure]")) {
    const shown = document.getElementById(figure.id);
    const data = figure.getAttribute("data-figure");
    if (shown && data && shown.dataset.figure !== data) {
      shown.dataset.figure = data;
      drawFigure(shown);
    }
  }
}

/**
 * Changes only what differs, so that a link keeps its focus and a click is not lost while the numbers beside it change.
 * @param {ChildNode} shown
 * @param {ChildNode} fresh
 */
function morph(shown, fresh) {
  if (shown.cloneNode().isEqualNode(fresh.cloneNode()) && shown.childNodes.length === fresh.childNodes.length) {
    const children = [...fresh.childNodes];
    [...shown.childNodes].forEach((child, index) => morph(child, children[index]));
  } else {
    shown.replaceWith(fresh);
  }
}

/**
 * @param {string | null} cause
 * @param {Date} freshAt
 */
function showStale(cause, freshAt) {
  const banner = document.getElementById("stale");
  document.body.classList.toggle("is-stale", cause !== null);
  if (banner) {
    banner.hidden = cause === null;
    banner.textContent =
      cause === null ? "" : `${cause}. This page shows ${freshAt.toLocaleTimeString()}, not the present.`;
  }
}
