// Uploads the chosen files one after another, and shows how far it has got.

import { call, put, showAgain, stayingFor } from "./upload.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("upload"));
const input = /** @type {HTMLInputElement} */ (document.getElementById("files"));
const error = /** @type {HTMLElement} */ (document.querySelector("#files-notes .error"));
const progress = /** @type {HTMLElement} */ (document.getElementById("progress"));
const status = /** @type {HTMLElement} */ (progress.querySelector("p"));
const bar = /** @type {HTMLProgressElement} */ (progress.querySelector("progress"));
const { presign = "", confirm = "" } = form.dataset;

/**
 * @param {File} file
 * @param {FormDataEntryValue | null} bucketId
 */
async function upload(file, bucketId) {
  [status.textContent, bar.value] = [`Uploading ${file.name}`, 0];
  const announced = {
    bucketId,
    fileName: file.name,
    fileSize: file.size,
    mimeType: file.type,
  };
  // An earlier try at the same file still holds its room in the quota, unless this one takes its place.
  const key = `upload ${file.size} ${file.lastModified}`;
  const { data } = await call("POST", presign, { ...announced, uploadId: sessionStorage.getItem(key) });
  const { uploadId, uploadUrl } = data;
  sessionStorage.setItem(key, uploadId);
  await put(uploadUrl, file, bar);
  await call("POST", confirm, { uploadId });
}

async function uploadAll() {
  const [chosen, bucketId] = [[...(input.files ?? [])], new FormData(form).get("bucketId")];
  const failed = new DataTransfer();
  [error.textContent, progress.hidden, bar.hidden] = ["", false, false];
  for (const file of chosen) {
    await upload(file, bucketId).catch((/** @type {Error} */ failure) => {
      failed.items.add(file);
      error.append(`${file.name} ${failure.message}. `);
    });
  }
  // What failed stays chosen, so that another try sends nothing twice.
  input.files = failed.files;
  await showAgain("stored").catch(() => {});
  [status.textContent, bar.hidden] = [
    `Uploaded ${chosen.length - failed.files.length} of ${chosen.length}.`,
    true,
  ];
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  await stayingFor(uploadAll());
  form.ariaBusy = null;
});
