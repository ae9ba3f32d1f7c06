// Uploads the chosen files one after another, and shows how far it has got.

import { reloadParts, uploadToBucket, warnOnLeaving } from "./upload.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("upload"));
const input = /** @type {HTMLInputElement} */ (document.getElementById("files"));
const error = /** @type {HTMLElement} */ (document.querySelector("#files-notes .error"));
const progress = /** @type {HTMLElement} */ (document.getElementById("progress"));
const status = /** @type {HTMLElement} */ (progress.querySelector("p"));
const bar = /** @type {HTMLProgressElement} */ (progress.querySelector("progress"));

async function uploadAll() {
  const [chosen, bucketId] = [[...(input.files ?? [])], new FormData(form).get("bucketId")];
  const failed = new DataTransfer();
  [error.textContent, progress.hidden, bar.hidden] = ["", false, false];
  for (const file of chosen) {
    status.textContent = `Uploading ${file.name}`;
    await uploadToBucket(file, bucketId, form.dataset, bar).catch((/** @type {Error} */ failure) => {
      failed.items.add(file);
      error.append(`${file.name} ${failure.message}. `);
    });
  }
  // What failed stays chosen, so that another try sends nothing twice.
  input.files = failed.files;
  await reloadParts("stored").catch(() => {});
  [status.textContent, bar.hidden] = [
    `Uploaded ${chosen.length - failed.files.length} of ${chosen.length}.`,
    true,
  ];
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  await warnOnLeaving(uploadAll());
  form.ariaBusy = null;
});
