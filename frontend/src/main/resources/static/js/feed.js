// The rigs' values as the service pushes them. It connects again by itself.

/**
 * @typedef {{id: number, values: Record<string, number>, heard?: number, readings: number, state: number}} Rig
 * @typedef {{now: number, mark: string, rigs: Rig[]}} Update
 */

/** The service sends something every second. */
export const SILENCE_MS = 5000;
const RETRY_MS = 2000;

export class Feed {
  /** @type {Map<number, Rig>} */
  #rigs = new Map();
  #clockOffsetMs = 0;
  /** @type {WebSocket | undefined} */
  #socket;
  #triedAt = 0;
  #watched;

  heardAt = 0;
  /** Changes whenever the page may have. */
  mark = "";
  /** Changes when the page no longer says what its rigs are doing. */
  state = "";

  /** @param {string | undefined} watched the one rig whose readings the page draws */
  constructor(watched) {
    this.#watched = watched;
  }

  get alive() {
    return Date.now() - this.heardAt < SILENCE_MS;
  }

  /** A link that has gone quiet without closing is given up too. */
  keepOpen() {
    const closed = !this.#socket || this.#socket.readyState === WebSocket.CLOSED;
    if (Date.now() - this.#triedAt > (closed ? RETRY_MS : SILENCE_MS) && (closed || !this.alive)) {
      this.close();
      this.#triedAt = Date.now();
      const query = this.#watched ? `?rig=${this.#watched}` : "";
      this.#socket = new WebSocket(`${location.origin.replace("http", "ws")}/live${query}`);
      this.#socket.onmessage = (message) => this.#take(JSON.parse(message.data));
    }
  }

  close() {
    this.#socket?.close();
  }

  /** @param {Update} update */
  #take(update) {
    this.heardAt = Date.now();
    this.#clockOffsetMs = update.now - this.heardAt;
    update.rigs.forEach((rig) => this.#rigs.set(rig.id, rig));
    this.mark = `${update.mark} ${this.#rigs.get(Number(this.#watched))?.readings}`;
    this.state = [...this.#rigs.values()].map((rig) => rig.state).join();
    this.show();
  }

  /** Writes the values and their ages into the page. */
  show() {
    for (const part of this.alive ? document.querySelectorAll("[data-rig]") : []) {
      const rig = this.#rigs.get(Number(part.getAttribute("data-rig")));
      for (const gauge of part.querySelectorAll("[data-channel]")) {
        const value = rig?.values[gauge.getAttribute("data-channel") ?? ""];
        const digits = value?.toFixed(Number(gauge.getAttribute("data-decimals")));
        write(gauge, digits?.replace(/^-(?=[0.]+$)/, "") ?? "—");
      }
      const ageS = rig?.heard && Math.max(0, Math.floor((Date.now() + this.#clockOffsetMs - rig.heard) / 1000));
      part.querySelectorAll("[data-age]").forEach((age) => write(age, String(ageS ?? "—")));
    }
  }
}

/**
 * @param {Element} element
 * @param {string} text
 */
function write(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}
