// Uploads the files of an application to the member's private bucket, and then sends the form with their ids.

import { uploadToBucket, warnOnLeaving } from "./upload.js";

/**
 * What fails stays chosen, so that another try sends nothing twice.
 * @param {HTMLElement} field
 * @param {HTMLInputElement} input
 */
async function attach(field, input) {
  const error = /** @type {HTMLElement} */ (field.querySelector(".error"));
  const bar = /** @type {HTMLProgressElement} */ (field.querySelector("progress"));
  const failed = new DataTransfer();
  [error.textContent, bar.hidden] = ["", false];
  for (const file of [...(input.files ?? [])]) {
    try {
      const value = await uploadToBucket(file, field.dataset.bucket ?? null, field.dataset, bar);
      field.append(
        Object.assign(document.createElement("input"), { type: "hidden", name: "fileIds", value }),
      );
    } catch (failure) {
      failed.items.add(file);
      error.append(`${file.name} ${/** @type {Error} */ (failure).message}. `);
    }
  }
  [input.files, bar.hidden] = [failed.files, true];
}

for (const field of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-bucket]"))) {
  const input = /** @type {HTMLInputElement} */ (field.querySelector("input"));
  const form = /** @type {HTMLFormElement} */ (input.form);
  field.hidden = false;
  form.addEventListener("submit", async (event) => {
    if (!input.files?.length) return;
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    await warnOnLeaving(attach(field, input));
    form.ariaBusy = null;
    if (!input.files?.length) form.submit();
  });
}
