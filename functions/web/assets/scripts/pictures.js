// Sends a picture straight to the file store, so that it may be larger than a form can carry.

import { uploadToBucket } from "./upload.js";

/** @param {HTMLFormElement} form */
async function upload(form) {
  const input = /** @type {HTMLInputElement} */ (form.querySelector("[type=file]"));
  const bar = /** @type {HTMLProgressElement} */ (form.querySelector("progress"));
  const [file] = input.files ?? [];
  bar.hidden = false;
  const fileId = await uploadToBucket(file, new FormData(form).get("bucketId"), form.dataset, bar);
  /** @type {HTMLInputElement} */ (form.querySelector("[name=fileId]")).value = fileId;
  [input.disabled, form.enctype] = [true, "application/x-www-form-urlencoded"];
  form.submit();
}

for (const form of /** @type {NodeListOf<HTMLFormElement>} */ (
  document.querySelectorAll("form[data-presign]")
)) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    upload(form).catch((/** @type {Error} */ failure) => {
      form.ariaBusy = null;
      /** @type {HTMLElement} */ (form.querySelector(".error")).textContent =
        `The picture ${failure.message}.`;
    });
  });
}
