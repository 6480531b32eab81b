// What the browser keeps, because the server keeps nothing: the draft for all tabs, the last checked list for this one.

export const DRAFT = "configurator-draft";
const LIST = "configurator-list";
const byId = (id) => document.getElementById(id);

export const keptDraft = () => new URLSearchParams(localStorage.getItem(DRAFT) || "");
export const keptList = () => new URLSearchParams(sessionStorage.getItem(LIST) || "");

export function showDraftCount() {
  const lines = keptDraft().getAll("line_code").filter(Boolean).length;
  Object.assign(byId("draft-count"), { textContent: lines, hidden: !lines });
}

export function keepDraft() {
  if (byId("draft")?.dataset.draft === "keep") localStorage.setItem(DRAFT, new URLSearchParams(new FormData(byId("draft"))));
  showDraftCount();
}

export function keepList() {
  if (!byId("source")) return;
  sessionStorage.removeItem(LIST);
  try {
    if (byId("lines")) sessionStorage.setItem(LIST, new URLSearchParams(new FormData(byId("lines"))));
  } catch {
    // A file too large for the browser's storage just has to be chosen again.
  }
}

export function addToDraft(form) {
  let draft = keptDraft();
  if (form.dataset.replaces) {
    if (draft.getAll("line_code").some(Boolean) && !confirm(form.dataset.replaces)) return;
    draft = new URLSearchParams();
  }
  for (const [name, value] of new FormData(form)) draft.append(name, value);
  localStorage.setItem(DRAFT, draft);
  location.assign("/draft");
}

export function forgetIssuedDraft() {
  const issued = new URLSearchParams(location.search).get("issued");
  if (issued && keptDraft().get("key")?.startsWith(issued)) localStorage.removeItem(DRAFT);
}
