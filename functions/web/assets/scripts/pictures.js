// Sends a picture straight to the file store, so that it may be larger than a form can carry.

import { call, put } from "./upload.js";

/** @param {HTMLFormElement} form */
async function upload(form) {
  const input = /** @type {HTMLInputElement} */ (form.querySelector("[type=file]"));
  const bar = /** @type {HTMLProgressElement} */ (form.querySelector("progress"));
  const [file] = input.files ?? [];
  const { presign = "", confirm = "" } = form.dataset;
  const announced = {
    bucketId: new FormData(form).get("bucketId"),
    fileName: file.name,
    fileSize: file.size,
  };
  bar.hidden = false;
  const { uploadId, uploadUrl } = (await call("POST", presign, announced)).data;
  await put(uploadUrl, file, bar);
  const [{ fileId }] = [(await call("POST", confirm, { uploadId })).data].flat();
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
