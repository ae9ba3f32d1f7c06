// Shows the project's form a step at a time, previews its teaser, and keeps what is typed until it is saved.

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const form = /** @type {HTMLFormElement} */ (byId("editor"));
const steps = [.../** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll(".step"))];
const draftKey = form.dataset.draft ?? "";

/** @param {string} name */
const controlsOf = (name) =>
  [
    .../** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */ (document.getElementsByName(name)),
  ].filter((control) => control.form === form);

const tabs = steps.map((step, place) => {
  const textContent = `${place + 1}. ${step.querySelector("h2")?.textContent}`;
  const tab = Object.assign(document.createElement("button"), { type: "button", textContent });
  tab.addEventListener("click", () => turnTo(place));
  return tab;
});

/** @param {number} place */
function show(place) {
  steps.forEach((step, own) => {
    step.hidden = own !== place;
    tabs[own].ariaCurrent = own === place ? "step" : null;
  });
  byId("back").hidden = place === 0;
  byId("next").hidden = place === steps.length - 1;
}

/** @param {number} place */
function turnTo(place) {
  show(place);
  steps[place].querySelector("h2")?.focus({ preventScroll: true });
  byId("steps").scrollIntoView({ block: "nearest" });
}

/** @param {string} selector */
function showFirst(selector) {
  show(
    Math.max(
      0,
      steps.findIndex((step) => step.querySelector(selector)),
    ),
  );
}

function addRow() {
  const row = /** @type {HTMLElement} */ (byId("plan").lastElementChild?.cloneNode(true));
  for (const input of row.querySelectorAll("input")) input.value = "";
  for (const select of row.querySelectorAll("select")) select.selectedIndex = 0;
  byId("plan").append(row);
  return row;
}

/** @param {string} name */
function wordsOf(name) {
  const words = controlsOf(name).map((control) => {
    if (control instanceof HTMLSelectElement) return control.value && control.selectedOptions[0].text;
    return control.type === "checkbox" && !control.checked ? "" : control.value.trim();
  });
  return words.filter(Boolean);
}

/**
 * NaN for an amount that the site would refuse, such as 1.500,00.
 * @param {FormDataEntryValue | null} amount
 */
function number(amount) {
  const bare = String(amount).replace(/^\D+|(?<=\d)\s*([A-Za-z]{3}|[$€£])?\s*$/g, "");
  return /^(\d*|\d{1,3}([,\s]\d{3})+)(\.\d\d?)?$/.test(bare) ? Number(bare.replace(/[,\s]/g, "")) : NaN;
}

function preview() {
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-shows]"))) {
    part.textContent = [...new Set((part.dataset.shows ?? "").split(" ").flatMap(wordsOf))].join(" · ");
  }
  const onPoster = byId("preview").querySelector(".poster span");
  if (onPoster) onPoster.textContent = wordsOf("title").join();

  const typed = new FormData(form);
  const statuses = typed.getAll("planStatus");
  const secured = typed
    .getAll("planAmount")
    .filter((_, row) => statuses[row] === "secured")
    .reduce((sum, amount) => sum + number(amount), 0);
  const budget = number(typed.get("budget"));
  /** @param {number} amount */
  const written = (amount) => `${amount.toLocaleString("en")} ${typed.get("currency")}`;
  byId("preview-money").textContent =
    budget && secured >= 0 ? `Budget ${written(budget)}, with ${written(secured)} secured` : "";
}

/** The form's values when the page came, and then the names of those that have been changed since. */
const [atFirst, changed] = [new FormData(form), /** @type {Set<string>} */ (new Set())];

/** @param {Record<string, string[]>} draft */
function restore(draft) {
  while (byId("plan").children.length < (draft.planSource?.length ?? 0)) addRow();
  for (const [name, values] of Object.entries(draft)) {
    controlsOf(name).forEach((control, place) => {
      if (control instanceof HTMLInputElement && ["checkbox", "radio"].includes(control.type)) {
        control.checked = values.includes(control.value);
      } else if (place < values.length) control.value = values[place];
    });
  }
  byId("restored").hidden = false;
}

// The draft is kept only for this tab, since the work may be unreleased and the computer shared.
// It has only the changed fields, so the others show what they are by the time that it is put back.
function keepDraft() {
  const now = new FormData(form);
  for (const name of [...atFirst.keys(), ...now.keys()]) {
    if (JSON.stringify(now.getAll(name)) !== JSON.stringify(atFirst.getAll(name))) changed.add(name);
  }
  // A row's cells belong together, and an amount belongs to its currency.
  if ([...changed].some((name) => name.startsWith("plan"))) {
    for (const name of ["planSource", "planKind", "planAmount", "planStatus", "shown.financePlan"])
      changed.add(name);
  }
  if (["budget", "fundingGoal", "minimumOffer", "planAmount"].some((name) => changed.has(name)))
    changed.add("currency");
  // With its digest, the site can still tell if someone else has changed a field since.
  const names = [...changed].flatMap((name) => [name, `shown.${name}`]);
  sessionStorage.setItem(
    draftKey,
    JSON.stringify(Object.fromEntries(names.map((name) => [name, now.getAll(name)]))),
  );
}

const draft = JSON.parse(sessionStorage.getItem(draftKey) ?? "{}");
for (const name of Object.keys(draft)) if (!name.startsWith("shown.")) changed.add(name);
if (changed.has("planSource")) changed.add("shown.financePlan");
// After a refusal, the page itself has what was typed.
if (changed.size > 0 && !("refused" in form.dataset)) restore(draft);

byId("steps").append(...tabs);
for (const id of ["steps", "add-row", "preview"]) byId(id).hidden = false;
showFirst(".error");
preview();

byId("back").addEventListener("click", () => turnTo(steps.findIndex((step) => !step.hidden) - 1));
byId("next").addEventListener("click", () => turnTo(steps.findIndex((step) => !step.hidden) + 1));
byId("add-row").addEventListener("click", () => addRow().querySelector("input")?.focus());
document.getElementById("cancel")?.addEventListener("click", () => sessionStorage.removeItem(draftKey));
byId("restored")
  .querySelector("button")
  ?.addEventListener("click", () => {
    sessionStorage.removeItem(draftKey);
    location.replace(location.href);
  });
form.addEventListener("input", () => {
  preview();
  keepDraft();
});
// A browser cannot point at an empty field that is hidden.
form.addEventListener("invalid", () => showFirst(":is(input, textarea, select):invalid"), true);
form.addEventListener("submit", () => sessionStorage.setItem("sent draft", draftKey));
