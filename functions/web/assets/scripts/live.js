// Keeps a member's conversation, inbox and counts up to date. A WebSocket says when to read them again.
// While there is no socket, each is polled.

const LOGIN_ENDED = 286;
/** API Gateway closes a socket that has been idle for ten minutes. */
const KEEP_ALIVE_MS = 5 * 60_000;
/** A hint can come before the search index has its change, and the inbox and the counts are read from that index. */
const INDEX_LAG_MS = 2_000;
const LONGEST_BACKOFF_MS = 60_000;

let isLive = false;
let hasLoginEnded = false;

/** @param {string} textContent */
function warn(textContent) {
  const banner = Object.assign(document.createElement("p"), {
    textContent,
    className: "banner bad",
    role: "alert",
  });
  (document.getElementById("latest") ?? document.querySelector("main > *"))?.before(banner);
}

function endLogin() {
  if (!hasLoginEnded) warn("Your login has ended, so this page no longer updates. Reload it to go on.");
  hasLoginEnded = true;
}

function leaveConversation() {
  warn("You are no longer in this conversation.");
  document.querySelectorAll("#latest button, main aside").forEach((element) => element.remove());
}

/** A part of the page that is fetched again. Its element is looked up each time, since an answer can replace it. */
class Part {
  isStale = false;
  /** @type {Promise<void> | null} */
  #fetching = null;
  #isWantedAgain = false;
  #afterLag = 0;

  /** @param {HTMLElement} element */
  constructor({ id, dataset }) {
    this.id = id;
    this.thread = dataset.thread;
    setInterval(
      () => (this.isStale || !isLive) && !this.#fetching && this.refresh(),
      Number(dataset.every) * 1000,
    );
  }

  /** @param {{ kind: string, threadId?: string, gone?: true }} hint */
  hear({ kind, threadId, gone }) {
    if (this.thread) {
      if (threadId === this.thread && kind === "message") this.refresh();
      else if (threadId === this.thread && gone) leaveConversation();
      return;
    }
    // Whatever changes a count changes its thread too, and a notification is not in the inbox.
    if (kind === (this.id === "poll-counts" ? "message" : "notification")) return;
    this.refresh();
    if (!threadId) return;
    clearTimeout(this.#afterLag);
    this.#afterLag = setTimeout(() => this.refresh(), INDEX_LAG_MS);
  }

  /** Hints that come during a request lead to one more. */
  refresh() {
    this.#isWantedAgain = true;
    return (this.#fetching ??= this.#fetch().finally(() => (this.#fetching = null)));
  }

  async #fetch() {
    while (this.#isWantedAgain && !hasLoginEnded) {
      const source = document.getElementById(this.id);
      // A hidden page would mark messages as read that nobody has seen.
      [this.#isWantedAgain, this.isStale] = [false, document.hidden];
      if (!source || document.hidden) return;
      await htmx.ajax("get", source.dataset.from ?? "", { source }).catch(() => (this.isStale = true));
    }
  }
}

const elements = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-from]"));
const parts = new Map([...elements].map((element) => [element.id, new Part(element)]));
const refreshAll = () => parts.forEach((part) => part.refresh());

// The listener in site.js has run by now. It keeps an answer out of the page if that would disturb the reader.
document.addEventListener("htmx:beforeSwap", (event) => {
  const { requestConfig, xhr, shouldSwap } = /** @type {CustomEvent} */ (event).detail;
  const part = parts.get(requestConfig.elt.id);
  if (part && xhr.status === LOGIN_ENDED) endLogin();
  if (part && xhr.status !== 204 && !shouldSwap) part.isStale = true;
  // A reader at the end of the conversation stays there.
  const composer = part?.thread && shouldSwap ? document.getElementById("latest") : null;
  if (composer && composer.getBoundingClientRect().top < innerHeight) {
    const follow = () => scrollBy(0, Math.max(0, composer.getBoundingClientRect().bottom - innerHeight));
    requestAnimationFrame(follow);
  }
});

document.addEventListener("visibilitychange", () => parts.forEach((part) => part.isStale && part.refresh()));

/**
 * Resolves once the socket has closed, or has failed to open.
 * @param {string} subscriptions
 */
async function listen(subscriptions) {
  const body = JSON.stringify({ topics: ["messages", "notifications"] });
  const response = await fetch(subscriptions, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  if (response.status === 401) endLogin();
  if (!response.ok) return;
  const socket = new WebSocket((await response.json()).url);
  const keepAlive = setInterval(() => {
    if (isLive) socket.send("ping");
    refreshAll();
  }, KEEP_ALIVE_MS);
  socket.addEventListener("open", () => {
    isLive = true;
    // No hint came for what changed before now.
    refreshAll();
  });
  socket.addEventListener("message", ({ data }) => parts.forEach((part) => part.hear(JSON.parse(data))));
  await new Promise((closed) => socket.addEventListener("close", closed));
  clearInterval(keepAlive);
  isLive = false;
}

/** @param {string} subscriptions */
async function stayConnected(subscriptions) {
  for (let backoff = 1000; !hasLoginEnded; backoff = Math.min(2 * backoff, LONGEST_BACKOFF_MS)) {
    const began = Date.now();
    await listen(subscriptions).catch(() => {});
    if (Date.now() - began > LONGEST_BACKOFF_MS) backoff = 1000;
    // Pages that lost their sockets together do not all come back together.
    await new Promise((later) => setTimeout(later, backoff * (0.5 + Math.random())));
    // This finds out whether the socket was closed because the login has ended.
    await parts.get("poll-counts")?.refresh();
  }
}

parts.get("poll-counts")?.refresh();
const subscriptions = document.getElementById("poll-counts")?.dataset.subscriptions;
if (subscriptions) stayConnected(subscriptions);
