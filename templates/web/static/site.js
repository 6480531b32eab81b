// The pages work as plain forms. This script sends them without a reload, and keeps the draft in the browser.
"use strict";

const DRAFT = "configurator-draft";
const byId = (id) => document.getElementById(id);
let latestRequest = 0;
let pointerIsDown = false;
let waitingForRelease = null;

const storedDraft = () => new URLSearchParams(localStorage.getItem(DRAFT) || "");

function keepDraft() {
  const form = byId("draft");
  if (form && form.dataset.draft === "keep") localStorage.setItem(DRAFT, new URLSearchParams(new FormData(form)));
  const lines = storedDraft().getAll("line_code").filter(Boolean).length;
  Object.assign(byId("draft-count"), { textContent: lines, hidden: !lines });
}

// Changes the page in place, so that the focus, the caret and the scroll position stay where they are.
function morph(shown, next, typedSince) {
  if (shown.nodeName !== next.nodeName || shown.id !== next.id) return shown.replaceWith(next);
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    if (shown.nodeValue !== next.nodeValue) shown.nodeValue = next.nodeValue;
    return;
  }
  if (typedSince(shown)) return;
  const { value, checked } = next;
  for (const { name } of [...shown.attributes]) {
    if (!next.hasAttribute(name) && name !== "open") shown.removeAttribute(name);
  }
  for (const { name, value } of next.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  const [before, after] = [[...shown.childNodes], [...next.childNodes]];
  after.forEach((child, index) => (before[index] ? morph(before[index], child, typedSince) : shown.append(child)));
  before.slice(after.length).forEach((child) => child.remove());
  if (shown.matches("input, select, textarea")) {
    if (shown.value !== value) shown.value = shown.type === "file" ? "" : value;
    shown.checked = checked;
  }
}

async function load(url, options = {}, { remember = "push", focus = "", quiet = false } = {}) {
  const request = ++latestRequest;
  const controls = [...document.querySelectorAll("main input, main textarea, main select")];
  const sent = new Map(controls.map((control) => [control, [control.value, control.checked].join()]));
  const typedSince = (node) => sent.has(node) && node.type !== "hidden" && sent.get(node) !== [node.value, node.checked].join();
  byId("main").setAttribute("aria-busy", "true");
  let response, page;
  try {
    response = await fetch(url, options);
    page = new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    page = null;
  }
  const issued = response?.redirected && options.method === "POST";
  if (request !== latestRequest && !issued) return;
  byId("main").removeAttribute("aria-busy");
  if (issued) return location.assign(response.url);
  if (response?.status === 401) return location.assign(options.method === "POST" ? location.href : url);

  // A failure is shown above the form, which keeps what was typed.
  const failure = page?.querySelector("[data-failure] [role=alert]");
  const offline = byId("offline");
  offline.dataset.text ??= offline.textContent;
  offline.hidden = Boolean(page?.getElementById("main")) && !failure;
  if (!offline.hidden) {
    offline.textContent = failure ? failure.textContent : offline.dataset.text;
    return offline.scrollIntoView({ block: "nearest" });
  }

  const focused = document.activeElement.id;
  for (const id of ["main", "footer"]) morph(byId(id), page.getElementById(id), typedSince);
  document.title = page.title;
  if (remember === "push" && response.url !== location.href) history.pushState(null, "", response.url);
  keepDraft();
  const wanted = byId(focus) || (!quiet && document.querySelector("[data-focus]")) || byId(focused);
  if (wanted && wanted !== document.activeElement) {
    wanted.focus({ preventScroll: true });
    wanted.scrollIntoView({ block: wanted.offsetHeight > innerHeight / 2 ? "start" : "nearest" });
  }
  byId("announcement").textContent = [...document.querySelectorAll("[data-announce]")].map((each) => each.textContent).join(" ");
}

function send(form, submitter, quiet = false) {
  const data = new FormData(form, submitter);
  const settings = { focus: submitter?.dataset.then, quiet };
  const address = form.getAttribute("action");
  if (form.getAttribute("method") !== "post") return load(`${address}?${new URLSearchParams(data)}`, {}, settings);
  const body = form.enctype === "multipart/form-data" ? data : new URLSearchParams(data);
  return load(address, { method: "POST", body }, { ...settings, remember: "no" });
}

function addToDraft(form) {
  let draft = storedDraft();
  if (form.dataset.replaces) {
    if (draft.getAll("line_code").some(Boolean) && !confirm(form.dataset.replaces)) return;
    draft = new URLSearchParams();
  }
  for (const [name, value] of new FormData(form)) draft.append(name, value);
  sessionStorage.setItem(DRAFT, draft);
  location.assign("/draft");
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (submitter?.hasAttribute("data-plain") || !form.matches("[data-live], [data-to-draft]")) return;
  event.preventDefault();
  waitingForRelease = null;
  if (submitter?.dataset.confirm && !confirm(submitter.dataset.confirm)) return;
  if (form.matches("[data-to-draft]")) addToDraft(form);
  else send(form, submitter);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-live]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  load(link.href, {}, { focus: "count" });
});

// A box is left by pressing the mouse elsewhere. Sending waits for the release, so that nothing moves under it.
document.addEventListener("pointerdown", () => (pointerIsDown = true));
for (const name of ["pointerup", "pointercancel"]) {
  document.addEventListener(name, () => {
    pointerIsDown = false;
    setTimeout(() => {
      waitingForRelease?.();
      waitingForRelease = null;
    });
  });
}

document.addEventListener("change", ({ target }) => {
  if (target.id === "file") {
    byId("text").value = "";
    if (target.files.length) target.form.requestSubmit();
  } else if (target.form?.matches("[data-submit-on-change]")) {
    const act = () => send(target.form, null, target.form.id === "draft");
    if (pointerIsDown) waitingForRelease = act;
    else act();
  }
});

document.addEventListener("input", ({ target }) => {
  if (target.form?.id === "draft") {
    target.form.dataset.draft = "keep";
    keepDraft();
  } else if (target.id === "text") {
    byId("kept").replaceChildren();
    byId("kept-name")?.remove();
  }
});

for (const name of ["dragover", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!byId("file") || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (name === "dragover") return;
    byId("file").files = event.dataTransfer.files;
    byId("file").dispatchEvent(new Event("change", { bubbles: true }));
  });
}

addEventListener("popstate", () => location.hash || load(location.href, {}, { remember: "no", quiet: true }));
addEventListener("pageshow", (event) => event.persisted && (byId("draft") ? location.reload() : keepDraft()));

const issuedKey = new URLSearchParams(location.search).get("issued");
if (issuedKey && storedDraft().get("key")?.startsWith(issuedKey)) localStorage.removeItem(DRAFT);
if (byId("draft")?.dataset.draft === "restore") {
  const draft = sessionStorage.getItem(DRAFT) || localStorage.getItem(DRAFT);
  sessionStorage.removeItem(DRAFT);
  if (draft) {
    byId("draft").inert = true;
    const restoring = load("/draft", { method: "POST", body: new URLSearchParams(draft) }, { remember: "no" });
    // If it could not be shown, the blank form stays locked, so that typing cannot overwrite the kept draft.
    restoring.then(() => byId("offline").hidden && (byId("draft").inert = false));
  }
}
keepDraft();
