// What every page gets. All of it is a convenience: the forms work without it.

/** @type {Intl.DateTimeFormatOptions} */
const DAY = { day: "numeric", month: "short", year: "numeric" };
/** @type {Intl.DateTimeFormatOptions} */
const MINUTE = { ...DAY, hour: "2-digit", minute: "2-digit" };
/** @type {Record<string, Intl.DateTimeFormatOptions>} */
const FORMATS = { day: DAY, minute: MINUTE, second: { ...MINUTE, second: "2-digit" } };

/** @param {ParentNode} root */
function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    const format = FORMATS[time.dataset.to ?? "day"];
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", format);
  }
}

/**
 * @param {string} name
 * @param {(event: CustomEvent) => void} listener
 */
function onHtmx(name, listener) {
  document.addEventListener(`htmx:${name}`, /** @type {EventListener} */ (listener));
}

/** @param {Element} source */
const isPoll = (source) => source.id.startsWith("poll");

showLocalTimes(document);

onHtmx("afterSwap", (event) => {
  showLocalTimes(document);
  const [news, spoken] = [document.querySelector("[data-spoken]"), document.querySelector("#spoken")];
  if (news && spoken && !isPoll(event.detail.requestConfig.elt)) spoken.textContent = news.textContent;
});

onHtmx("beforeRequest", (event) => {
  // Unless told otherwise here, htmx logs an error for each search that a newer one aborts.
  event.detail.error = null;
  clearTimeout(putOff.get(event.detail.elt));
});

/**
 * @param {Element} results
 * @param {boolean} hasFailed
 */
function markSearch(results, hasFailed) {
  if (results.previousElementSibling?.matches(".unanswered")) results.previousElementSibling.remove();
  if (!hasFailed) return;
  const textContent = "The search did not get through. Try again.";
  const notice = { textContent, className: "error unanswered", role: "alert" };
  results.before(Object.assign(document.createElement("p"), notice));
}

onHtmx("sendError", ({ detail }) => isPoll(detail.elt) || markSearch(detail.target, true));

/** The element on which a click or a press of the space bar has begun, and not yet ended. */
let pressed = /** @type {Element | null} */ (null);
/** The timers of the searches whose answer was put off, by the element that sent each. */
const putOff = /** @type {Map<Element, number>} */ (new Map());

/** @param {Event} event */
function press({ target }) {
  // A menu takes the pointer for itself, so its release may never be seen.
  pressed = target instanceof Element && !target.closest("select") ? target : null;
}

function release() {
  const released = pressed;
  // After a touch, the click comes a moment later.
  setTimeout(() => pressed === released && (pressed = null), 100);
}

document.addEventListener("pointerdown", press);
document.addEventListener("keydown", (event) => event.key === " " && press(event));
for (const name of ["pointerup", "pointercancel", "contextmenu", "keyup", "blur"])
  addEventListener(name, release);

/** @param {Element} results */
const isInUse = (results) =>
  results.contains(pressed) ||
  (CSS.supports("selector(:open)") && results.querySelector("select:open") !== null);

/**
 * Sends a search again once its results are free, unless the click has led to a newer search by then.
 * @param {Element} source
 * @param {Element} results
 */
function searchLater(source, results) {
  const search = () => {
    if (isInUse(results)) return searchLater(source, results);
    // It is rejected if a newer search aborts it.
    htmx.ajax("get", source.getAttribute("hx-get") ?? "", { source }).catch(() => {});
  };
  putOff.set(source, setTimeout(search, 50));
}

// htmx gives the focus back only to an element that has an id.
onHtmx("beforeSwap", ({ detail: { target } }) => {
  const link = document.activeElement;
  if (!(link instanceof HTMLAnchorElement) || link.id || !target.contains(link)) return;
  const restore = () => {
    if (link.isConnected) return;
    const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll(`#${target.id} a`));
    ([...links].find(({ href }) => href === link.href) ?? links[0])?.focus({ preventScroll: true });
  };
  if (target.id) document.addEventListener("htmx:afterOnLoad", restore, { once: true });
});

// A link that ends in .jpg can still lead to a web page, or to nothing. What lies under the image then shows.
document.addEventListener(
  "error",
  ({ target }) => target instanceof HTMLImageElement && target.matches("[loading]") && target.remove(),
  true,
);
for (const image of /** @type {NodeListOf<HTMLImageElement>} */ (
  document.querySelectorAll("img[loading][src^=http]")
)) {
  if (image.complete) image.decode().catch(() => image.remove());
}

// Keeps empty filters out of the address.
onHtmx("configRequest", ({ detail: { formData } }) => {
  for (const [name, value] of [...formData]) if (value === "") formData.delete(name);
});

// A search that is refused shows why. A poll that fails just tries again.
onHtmx("beforeSwap", ({ detail }) => {
  const source = detail.requestConfig.elt;
  // A gateway's own refusal has no page.
  const saysWhy = source.matches("[role=search]") && detail.serverResponse.includes('id="results"');
  if (!isPoll(source)) markSearch(detail.target, detail.isError && !saysWhy);
  if (detail.isError) Object.assign(detail, { isError: false, shouldSwap: saysWhy });
  // It would replace an edit that is being typed. It is fetched again shortly.
  if (isPoll(source) && detail.target.querySelector("details[open] textarea")) detail.shouldSwap = false;
  // It would take the element from under a click, or close an open menu.
  if (detail.shouldSwap && isInUse(detail.target)) {
    detail.shouldSwap = false;
    if (!isPoll(source)) searchLater(source, detail.target);
  }
});

document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (event.defaultPrevented || form.method !== "post") return;
  if (form.ariaBusy) return event.preventDefault();
  form.ariaBusy = "true";
  // The visitor may have stopped the page from loading.
  setTimeout(() => (form.ariaBusy = null), 10_000);
});

addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

/** @param {EventTarget | null} except */
function closeMenu(except) {
  const menu = document.querySelector(".menu[open]");
  if (!menu?.contains(/** @type {Node | null} */ (except))) menu?.removeAttribute("open");
}

document.addEventListener("click", (event) => closeMenu(event.target));

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeMenu(null);
  const target = /** @type {Element} */ (event.target);
  // Otherwise it would press the first picker's button.
  if (event.key === "Enter" && target.matches(".picker input")) {
    event.preventDefault();
    target.parentElement?.querySelector("button")?.click();
  }
  const composer = target.closest("form.composer");
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && composer instanceof HTMLFormElement) {
    composer.requestSubmit();
  }
});

// The editor keeps a draft until the project's page says that it was saved.
if (document.querySelector(".banner.good ~ .showing")) {
  for (const key of [sessionStorage.getItem("sent draft") ?? "", "sent draft"])
    sessionStorage.removeItem(key);
}
