// Uploads a document, and keeps the list up to date while documents are being prepared.

import { call, put, reloadParts, warnOnLeaving } from "./upload.js";

const LOOK_AGAIN_MS = 1_500;

const form = /** @type {HTMLFormElement} */ (document.getElementById("upload"));
const input = /** @type {HTMLInputElement} */ (document.getElementById("file"));
const error = /** @type {HTMLElement} */ (document.querySelector("#file-notes .error"));
const progress = /** @type {HTMLElement} */ (document.getElementById("progress"));
const status = /** @type {HTMLElement} */ (progress.querySelector("p"));
const bar = /** @type {HTMLProgressElement} */ (progress.querySelector("progress"));
const { project, create = "", complete = "", one = "" } = form.dataset;

/** @param {File} file */
function described(file) {
  const fields = new FormData(form);
  const [replacesId, allowed] = [fields.get("replacesId"), fields.getAll("allowed")];
  const typed = String(fields.get("title")).trim();
  const own = { projectId: project, fileName: file.name, fileSize: file.size };
  const title = typed || file.name.replace(/(?<=.)\.\w+$/, "");
  if (replacesId !== "new") return { ...own, title, replacesId };
  const [allowDownload, allowText] = [allowed.includes("download"), allowed.includes("text")];
  const [audience, readerIds] = [fields.get("audience"), fields.getAll("readerIds")];
  return { ...own, title, audience, readerIds, allowDownload, allowText };
}

/** @param {File} file */
async function upload(file) {
  const { id, uploadUrl } = (await call("POST", create, described(file))).projectDocument;
  const pathOf = (/** @type {string} */ route) => route.replace("{projectDocumentId}", id);
  await put(uploadUrl, file, bar).catch(async (failure) => {
    // The unfinished document would count against the quota.
    await call("DELETE", pathOf(one), {}).catch(() => {});
    throw failure;
  });
  await call("PATCH", pathOf(complete), {});
}

/** @param {File} file */
async function uploadAndReport(file) {
  [error.textContent, status.textContent] = ["", `Uploading ${file.name}`];
  [progress.hidden, bar.hidden, bar.value] = [false, false, 0];
  try {
    await upload(file);
    form.reset();
    [status.textContent, bar.hidden] = [`Uploaded ${file.name}.`, true];
  } catch (failure) {
    [error.textContent, progress.hidden] = [`${file.name} ${/** @type {Error} */ (failure).message}.`, true];
  }
  await refresh();
}

/** The choice of a version is left alone once a file has been chosen. */
const refresh = () => reloadParts("documents", ...(input.value ? [] : ["versions"])).catch(() => {});

async function follow() {
  const isInUse = document.querySelector("#documents :is(details[open], :active, :focus-visible)");
  if (document.querySelector("[data-preparing]") && !isInUse && !document.hidden) await refresh();
  setTimeout(follow, LOOK_AGAIN_MS);
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const file = input.files?.[0];
  if (form.ariaBusy || !file) return;
  form.ariaBusy = "true";
  await warnOnLeaving(uploadAndReport(file));
  form.ariaBusy = null;
});

form.hidden = false;
setTimeout(follow, LOOK_AGAIN_MS);
