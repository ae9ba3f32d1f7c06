// Turns a document's pages by key, swipe or number, fetches the next ones ahead, and reports the time on each.
// Without it, the links and the form load each page whole.

const AHEAD = 2;
const ZOOMS = [1, 1.4, 2, 2.8];
const REPORT_EVERY_SECONDS = 15;
/** A page that has been left alone for this long is no longer being read. */
const IDLE_MS = 5 * 60_000;
const SWIPE_PIXELS = 50;

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [viewer, sheet, trouble] = [element("viewer"), element("sheet"), element("trouble")];
const number = /** @type {HTMLInputElement} */ (element("page"));
const image = /** @type {HTMLImageElement} */ (sheet.querySelector("img"));
const text = /** @type {HTMLDetailsElement | null} */ (document.getElementById("text"));
const count = Number(number.max);

/** The pictures near the shown page, as object URLs. */
const pictures = /** @type {Map<number, Promise<string>>} */ (new Map());
let shown = Number(number.defaultValue);
let [wanted, zoom, seconds, lastActive] = [shown, 0, 0, Date.now()];

/**
 * @param {number} page
 * @param {string} rest
 * @param {RequestInit} [options]
 */
async function request(page, rest, options) {
  const response = await fetch(viewer.dataset.pages?.replace("{page}", String(page)) + rest, options);
  if ([401, 403, 404].includes(response.status) && !viewer.hidden) {
    // The server's own page says why: there are new terms, or the login or the access has ended.
    viewer.hidden = true;
    location.reload();
  }
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

/**
 * @param {number} page
 * @param {{ seconds?: number }} fields
 */
function report(page, fields) {
  const headers = { "content-type": "application/json" };
  return request(page, "/reading", {
    method: "POST",
    headers,
    body: JSON.stringify(fields),
    keepalive: true,
  });
}

function reportTime() {
  if (seconds > 0 && !viewer.hidden) report(shown, { seconds }).catch(() => {});
  seconds = 0;
}

/** @param {number} page */
function picture(page) {
  const fetched = async () => {
    const response = await request(page, "?prefetch=true", { headers: { accept: "image/jpeg" } });
    return URL.createObjectURL(await response.blob());
  };
  const url = pictures.get(page) ?? fetched();
  pictures.set(page, url);
  url.catch(() => pictures.delete(page));
  return url;
}

function fetchAhead() {
  for (const [page, url] of pictures) {
    if (Math.abs(page - shown) <= AHEAD) continue;
    pictures.delete(page);
    url.then(URL.revokeObjectURL, () => {});
  }
  for (let page = shown + 1; page <= Math.min(shown + AHEAD, count); page++) picture(page);
}

async function showText() {
  const [paragraph, page] = [text?.querySelector("p"), shown];
  if (!paragraph || !text?.open) return;
  const fetched = request(page, "/text?prefetch=true").then((response) => response.json());
  const answer = await fetched.catch(() => ({ text: "The text could not be loaded." }));
  if (page === shown) paragraph.textContent = answer.text;
}

/**
 * @param {string} id
 * @param {number} page
 */
function pointAt(id, page) {
  const [link, exists] = [element(id), page >= 1 && page <= count];
  link.setAttribute("href", `?page=${exists ? page : shown}`);
  link.ariaDisabled = String(!exists);
}

/** @param {number} page */
async function show(page) {
  // The report has the server check the reader's access again, even for a page that is here already.
  const [url] = await Promise.all([picture(page), report(page, {})]);
  reportTime();
  shown = page;
  image.src = url;
  element("spoken").textContent = image.alt = `Page ${page} of ${count}`;
  pointAt("previous", page - 1);
  pointAt("next", page + 1);
  history.replaceState(null, "", `?page=${page}`);
  showText();
  // Until then the picture has no height to scroll by.
  await image.decode();
  fit();
  toTheTop();
}

function toTheTop() {
  const controls = viewer.querySelector("nav")?.offsetHeight ?? 0;
  scrollBy(0, sheet.getBoundingClientRect().top - controls);
}

/** @param {number} page */
async function turnTo(page) {
  wanted = Math.min(Math.max(page, 1), count);
  number.value = String(wanted);
  // Pages that are passed over while one is loading are never fetched, and so do not count as read.
  if (sheet.ariaBusy) return;
  [sheet.ariaBusy, trouble.textContent] = ["true", ""];
  try {
    while (shown !== wanted) await show(wanted);
    fetchAhead();
  } catch {
    trouble.textContent = `Page ${wanted} could not be loaded. Check your connection, and try again.`;
    number.value = String((wanted = shown));
  }
  sheet.ariaBusy = null;
}

/** @param {number} step */
function zoomBy(step) {
  zoom = Math.min(Math.max(zoom + step, 0), ZOOMS.length - 1);
  sheet.style.setProperty("--zoom", String(ZOOMS[zoom]));
  sheet.scrollLeft = (sheet.scrollWidth - sheet.clientWidth) / 2;
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => turnTo(wanted - 1),
  ArrowRight: () => turnTo(wanted + 1),
  Home: () => turnTo(1),
  End: () => turnTo(count),
  "+": () => zoomBy(1),
  "=": () => zoomBy(1),
  "-": () => zoomBy(-1),
};

/** Whether a sideways move is needed to see the rest of the page, and so must not turn it. */
const isPanning = () => sheet.scrollWidth > sheet.clientWidth || (visualViewport?.scale ?? 1) > 1.01;

document.addEventListener("keydown", (event) => {
  const isOthers = event.ctrlKey || event.metaKey || event.altKey || event.target === number;
  const pans = event.key.startsWith("Arrow") && event.target === sheet && isPanning();
  if (isOthers || pans || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]?.();
});

for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
  element(id).addEventListener("click", (event) => {
    event.preventDefault();
    turnTo(wanted + step);
  });
}

number.addEventListener("focus", () => number.select());
// A phone's number pad has no Enter key.
number.addEventListener("blur", () => turnTo(number.validity.valid ? number.valueAsNumber : wanted));
number.form?.addEventListener("submit", (event) => {
  event.preventDefault();
  sheet.focus({ preventScroll: true });
});

for (const button of element("zoom").querySelectorAll("button")) {
  button.addEventListener("click", () => zoomBy(Number(button.value)));
}

let swipeStart = /** @type {Touch | undefined} */ (undefined);
sheet.addEventListener(
  "touchstart",
  ({ touches }) => (swipeStart = touches.length === 1 ? touches[0] : undefined),
  {
    passive: true,
  },
);
sheet.addEventListener("touchend", ({ changedTouches }) => {
  const end = changedTouches[0];
  if (!swipeStart || !end || isPanning()) return;
  const [across, down] = [end.clientX - swipeStart.clientX, end.clientY - swipeStart.clientY];
  if (Math.abs(across) > Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) turnTo(wanted - Math.sign(across));
});

for (const name of ["keydown", "pointerdown", "pointermove", "scroll"]) {
  addEventListener(name, () => (lastActive = Date.now()), { passive: true });
}
setInterval(() => {
  if (!document.hidden && Date.now() - lastActive < IDLE_MS) seconds++;
  if (seconds >= REPORT_EVERY_SECONDS) reportTime();
}, 1_000);
document.addEventListener("visibilitychange", reportTime);
text?.addEventListener("toggle", showText);

const fit = () => sheet.style.setProperty("--shape", String(image.naturalWidth / image.naturalHeight));
element("zoom").hidden = false;
// A page is fetched ahead only of one that has been read.
image.decode().then(
  () => {
    fit();
    fetchAhead();
  },
  () => {
    if (!image.src.startsWith("blob:")) trouble.textContent = "This page could not be loaded. Try again.";
  },
);
