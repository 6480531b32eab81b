// The pages work as plain forms. This script sends them without a reload, one after another.
import { DRAFT, addToDraft, forgetIssuedDraft, keepDraft, keepList, keptDraft, keptList, showDraftCount } from "./kept.js";
import { morph } from "./morph.js";

const byId = (id) => document.getElementById(id);
const stateOf = (control) => `${control.value} ${control.checked}`;
const address = () => location.pathname + location.search;
const edited = new WeakSet();
let queue = Promise.resolve();
let shownAddress = address();
let leaving = false;
let pointerIsDown = false;
let waitingForRelease = null;

// Each action starts from the page that the one before it left, so a quick second click never undoes the first.
function inTurn(action) {
  queue = queue.then(() => leaving || action()).catch(reportError);
}

function complain(message) {
  const banner = byId("offline");
  banner.dataset.text ??= banner.textContent;
  Object.assign(banner, { textContent: message || banner.dataset.text, hidden: false });
}

function leaveFor(url) {
  leaving = true;
  location.assign(url);
}

// Returns the reply's status, or 0 if there was none.
async function load(url, request = {}, { form = null, push = false, focus = "", quiet = false, keep = true } = {}) {
  const sent = new Map([...(form?.elements || [])].map((control) => [control, stateOf(control)]));
  const keepsValue = (control) =>
    control.type !== "hidden" && (sent.has(control) ? sent.get(control) !== stateOf(control) : form && edited.has(control));
  let response, page;
  byId("main").setAttribute("aria-busy", "true");
  try {
    response = await fetch(url, request);
    page = new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    complain();
    return 0;
  } finally {
    byId("main").removeAttribute("aria-busy");
  }
  const failure = page.querySelector("[data-failure] [role=alert]");
  if (request.method === "POST" && response.redirected) leaveFor(response.url);
  else if (response.status === 401) leaveFor(request.method === "POST" ? address() : url);
  // A failure is shown above the form, which keeps what was typed.
  else if (failure || !page.getElementById("main")) complain(failure?.textContent);
  else {
    const focused = document.activeElement.id;
    byId("offline").hidden = true;
    for (const id of ["main", "footer"]) morph(byId(id), page.getElementById(id), keepsValue);
    document.title = page.title;
    if (push && response.url !== location.origin + address()) history.pushState(null, "", response.url);
    shownAddress = address();
    if (keep) keepDraft();
    keepList();
    moveFocus((!quiet && (byId(focus) || document.querySelector("[data-focus]"))) || byId(focused));
    byId("announcement").textContent = [...document.querySelectorAll("[data-announce]")].map((each) => each.textContent).join(" ");
  }
  return response.status;
}

function moveFocus(element) {
  if (!element || element === document.activeElement) return;
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? "start" : "nearest" });
}

function send(formId, button, quiet = false) {
  const pressed = button?.name ? [button.name, button.value] : null;
  const focus = button?.dataset.then;
  inTurn(() => {
    const form = byId(formId);
    if (!form) return;
    const data = new FormData(form);
    if (pressed) data.append(...pressed);
    const url = form.getAttribute("action");
    if (form.getAttribute("method") !== "post") return load(`${url}?${new URLSearchParams(data)}`, {}, { form, focus, quiet, push: true });
    const body = form.enctype === "multipart/form-data" ? data : new URLSearchParams(data);
    return load(url, { method: "POST", body }, { form, focus, quiet });
  });
}

function restoreDraft(keep) {
  inTurn(async () => {
    // Locked until the kept draft shows, so that typing cannot overwrite it; a draft that is refused can be replaced.
    byId("draft").inert = true;
    const status = await load("/draft", { method: "POST", body: keptDraft() }, { keep, quiet: !keep });
    byId("draft").inert = !status || (status >= 500 && byId("draft").dataset.draft !== "keep");
  });
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (submitter?.hasAttribute("data-plain") || !form.matches("[data-live], [data-to-draft]")) return;
  event.preventDefault();
  if (submitter?.dataset.confirm && !confirm(submitter.dataset.confirm)) return;
  const id = form.getAttribute("id");
  if (waitingForRelease === id) waitingForRelease = null;
  if (form.matches("[data-live]")) return send(id, submitter);
  sendWaitingForm();
  inTurn(() => byId(id) && byId("offline").hidden && addToDraft(byId(id)));
});

document.addEventListener("click", (event) => {
  // The second click of a double click would land on whatever has moved under the pointer.
  if (event.detail > 1 && event.target.closest("button, a[data-live]")) return event.preventDefault();
  const url = event.target.closest("a[data-live]")?.href;
  if (!url || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  inTurn(() => load(url, {}, { focus: "count", push: true }));
});

// A box is left by pressing the mouse elsewhere. Sending waits for the release, so that nothing moves under it.
function sendWaitingForm() {
  if (waitingForRelease) send(waitingForRelease, null, waitingForRelease === "draft" || document.activeElement.matches("input"));
  waitingForRelease = null;
}

document.addEventListener("pointerdown", () => (pointerIsDown = true));
for (const name of ["pointerup", "pointercancel"]) {
  document.addEventListener(name, () => {
    pointerIsDown = false;
    setTimeout(sendWaitingForm);
  });
}

document.addEventListener("change", ({ target }) => {
  if (target.id === "file") {
    byId("text").value = "";
    if (target.files.length) target.form.requestSubmit();
  } else if (target.form?.matches("[data-submit-on-change]")) {
    waitingForRelease = target.form.getAttribute("id");
    if (!pointerIsDown) setTimeout(sendWaitingForm);
  }
});

document.addEventListener("input", ({ target }) => {
  edited.add(target);
  if (target.form === byId("draft") && target.form) {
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

function followOtherTabs() {
  showDraftCount();
  if (byId("draft")) restoreDraft(false);
}

addEventListener("storage", (event) => event.key === DRAFT && followOtherTabs());
addEventListener("popstate", () => inTurn(() => address() !== shownAddress && load(address(), {}, { quiet: true })));
addEventListener("pageshow", (event) => {
  leaving = false;
  if (event.persisted) followOtherTabs();
});

forgetIssuedDraft();
if (byId("draft")?.dataset.draft === "restore" && keptDraft().size) restoreDraft(true);
if (byId("source") && !byId("lines") && keptList().size) inTurn(() => load("/check", { method: "POST", body: keptList() }, { quiet: true }));
keepDraft();
