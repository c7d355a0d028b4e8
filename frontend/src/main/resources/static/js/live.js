// Keeps a page current while its <main> has data-refresh. Values are pushed; the rest is fetched when the service says that it has changed.
import { Feed, SILENCE_MS } from "./feed.js";
import { drawFigure } from "./figure.js";

const TICK_MS = 250;
const SHORTEST_PAUSE_MS = 1000;
/** Times left and bookings move with the clock alone. */
const LONGEST_PAUSE_MS = 15000;
const PATIENCE_MS = 30000;

/** @typedef {"signedOut" | "failing" | "unreachable" | "slow"} Cause */

export async function keepFresh() {
  const main = document.querySelector("main");
  let address = main?.dataset.refresh;
  if (!address) {
    return;
  }
  let watched = main?.dataset.watch;
  let feed = new Feed(watched);
  let freshAt = Date.now();
  let triedAt = freshAt;
  let pauseMs = SHORTEST_PAUSE_MS;
  let mark = "";
  let state = "";
  /** Since when the page has been known to be behind; 0 if it is not. */
  let behindAt = 0;
  /** @type {Cause | null} */
  let trouble = null;

  const watch = () => {
    // Without its feed, as behind a proxy that passes no WebSocket, the page lives on being fetched.
    const silent = !feed.alive && Date.now() - freshAt > SILENCE_MS;
    behindAt = feed.state === state ? 0 : behindAt || Date.now();
    const slow = state !== "" && behindAt > 0 && Date.now() - behindAt > SILENCE_MS;
    showStale(
      trouble ?? (silent ? "unreachable" : slow ? "slow" : null),
      silent ? Math.max(freshAt, feed.heardAt) : freshAt,
    );
    if (trouble === null) {
      feed.keepOpen();
      feed.show();
    } else {
      feed.close();
    }
  };
  const watching = setInterval(watch, TICK_MS);
  document.addEventListener("visibilitychange", watch);
  watch();

  while (address) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    const wanted = trouble !== null || !feed.alive || feed.mark !== mark;
    const waitMs = behindAt ? SHORTEST_PAUSE_MS : wanted ? pauseMs : Math.max(pauseMs, LONGEST_PAUSE_MS);
    if (Date.now() - triedAt > waitMs) {
      const started = Date.now();
      const askedIn = feed.state;
      mark = feed.mark;
      const fresh = await load(address);
      trouble = typeof fresh === "string" ? fresh : null;
      triedAt = Date.now();
      if (typeof fresh !== "string") {
        adopt(fresh);
        address = fresh.querySelector("main")?.dataset.refresh;
        freshAt = triedAt;
        state = askedIn;
        behindAt = 0;
        if (fresh.querySelector("main")?.dataset.watch !== watched) {
          watched = fresh.querySelector("main")?.dataset.watch;
          feed.close();
          feed = new Feed(watched);
        }
        // A long run takes longer to draw, so it is asked for less often.
        pauseMs = Math.max(SHORTEST_PAUSE_MS, 3 * (triedAt - started));
      }
      watch();
    }
  }
  clearInterval(watching);
  document.removeEventListener("visibilitychange", watch);
  feed.close();
}

/**
 * @param {string} address
 * @returns {Promise<Document | Cause>}
 */
async function load(address) {
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.redirected || !response.ok) {
      return response.redirected ? "signedOut" : "failing";
    }
    return new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    return "unreachable";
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
      carryOver(shown, part);
      shown.replaceWith(part);
    } else if (shown && !key) {
      morph(shown, part);
    }
  }
  for (const figure of fresh.querySelectorAll("main[data-figures] figure[data-figure]")) {
    const shown = document.getElementById(figure.id);
    const data = figure.getAttribute("data-figure");
    if (shown && data && shown.dataset.figure !== data) {
      shown.dataset.figure = data;
      drawFigure(shown);
    }
  }
}

/**
 * Keeps what is being typed in an open panel, and with it the step that it was meant for, so that the service can refuse it in another.
 * @param {Element} shown
 * @param {Element} fresh
 */
function carryOver(shown, fresh) {
  for (const panel of shown.querySelectorAll("details[id][open]")) {
    const next = fresh.querySelector(`#${panel.id}`);
    const inputs = [...panel.querySelectorAll("input")];
    next?.setAttribute("open", "");
    if (inputs.some((input) => input.value !== input.defaultValue)) {
      for (const input of next?.querySelectorAll("input") ?? []) {
        input.value = inputs.find((old) => old.name === input.name)?.value ?? input.value;
      }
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
 * @param {Cause | null} cause
 * @param {number} freshAt
 */
function showStale(cause, freshAt) {
  const banner = document.getElementById("stale");
  document.body.classList.toggle("is-stale", cause !== null);
  if (banner) {
    const words = banner.dataset;
    const time = () => new Date(freshAt).toLocaleString("sv", { timeZone: words.zone });
    const text = cause === null ? "" : `${words[cause]} ${words.since?.replace("@", time())}`;
    banner.hidden = cause === null;
    if (banner.textContent !== text) {
      banner.textContent = text;
    }
  }
}
