// Works through an admin's queue from the keyboard. The keys count only while a card itself has the focus.

const cards = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".queue > li")]);

/** @param {HTMLElement | undefined} card */
function go(card) {
  card?.focus({ preventScroll: true });
  card?.scrollIntoView({ block: "start" });
}

/**
 * A button is pressed. A fold is opened, and its first control gets the focus, as any other control does.
 * @param {HTMLElement} control
 */
function use(control) {
  if (control instanceof HTMLButtonElement) return control.click();
  if (control instanceof HTMLDetailsElement) control.open = true;
  /** @type {HTMLElement} */ (control.querySelector("textarea, button") ?? control).focus();
}

for (const [place, card] of cards.entries()) {
  card.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return go(card);
    if (event.target !== card || event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { j: 1, k: -1 }[event.key];
    const control = card.querySelector(`[data-key="${CSS.escape(event.key)}"]`);
    if (step) go(cards[place + step]);
    // A key that is held down must not decide the next card too.
    else if (control instanceof HTMLElement && !event.repeat) use(control);
    else return;
    event.preventDefault();
  });
}

document.getElementById("keys")?.removeAttribute("hidden");
// After a decision, the address names the place of the next card. That is past the end if it was the last.
const wanted = /^#place-(\d+)$/.exec(location.hash);
if (wanted && !document.querySelector("[role=alert]")) go(cards[Number(wanted[1])] ?? cards[0]);
