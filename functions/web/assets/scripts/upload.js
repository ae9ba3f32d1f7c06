// Sends a file straight to the file store, by a URL that the API gives.

/**
 * Throws the API's own words if it refuses.
 * @param {string} method
 * @param {string} path
 * @param {object} fields
 */
export async function call(method, path, fields) {
  const request = {
    method,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(fields),
  };
  const response = await fetch(path, request).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (response?.ok) return answer;
  if (response?.status === 401) throw new Error("was not sent, because you are logged out");
  // A detail starts with the name of the API's field, which means nothing here.
  throw new Error(answer?.detail?.replace(/^\w+: /, "") ?? "could not be sent; check your connection");
}

/**
 * `fetch` cannot tell how much has been sent.
 * @param {string} url
 * @param {File} file
 * @param {HTMLProgressElement} progress
 * @returns {Promise<void>}
 */
export function put(url, file, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.upload.addEventListener("progress", ({ loaded }) => (progress.value = loaded / file.size));
    request.addEventListener("loadend", () =>
      request.status === 200 ? resolve() : reject(new Error("did not arrive; check your connection")),
    );
    request.open("PUT", url);
    request.send(file);
  });
}

/**
 * Puts a file in one of the member's buckets, and returns its id.
 * @param {File} file
 * @param {FormDataEntryValue | null} bucketId
 * @param {DOMStringMap} routes The paths `presign` and `confirm`.
 * @param {HTMLProgressElement} progress
 * @returns {Promise<string>}
 */
export async function uploadToBucket(file, bucketId, { presign = "", confirm = "" }, progress) {
  progress.value = 0;
  const announced = { bucketId, fileName: file.name, fileSize: file.size, mimeType: file.type };
  // An earlier try at the same file still counts against the quota, unless this one replaces it.
  const key = `upload ${file.size} ${file.lastModified}`;
  const { data } = await call("POST", presign, { ...announced, uploadId: sessionStorage.getItem(key) });
  const { uploadId, uploadUrl } = data;
  sessionStorage.setItem(key, uploadId);
  await put(uploadUrl, file, progress);
  return (await call("POST", confirm, { uploadId })).data[0].fileId;
}

/**
 * Has the browser ask before the page is left, while `work` lasts.
 * @param {Promise<void>} work
 */
export async function warnOnLeaving(work) {
  const done = new AbortController();
  addEventListener("beforeunload", (event) => event.preventDefault(), {
    signal: done.signal,
  });
  await work.finally(() => done.abort());
}

/**
 * Fetches this page again, and puts in its new version of each of these elements.
 * @param {string[]} ids
 */
export async function reloadParts(...ids) {
  const page = new DOMParser().parseFromString(await (await fetch(location.pathname)).text(), "text/html");
  for (const id of ids) {
    const fresh = page.getElementById(id);
    if (fresh) document.getElementById(id)?.replaceWith(fresh);
  }
  history.replaceState(null, "", location.pathname);
}
