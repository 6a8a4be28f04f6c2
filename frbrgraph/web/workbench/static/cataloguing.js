// Adds completion, rows without a reload, and a live preview to a cataloguing form, which also works without.
"use strict";

const form = document.querySelector("form.cataloguing");
const PAUSE = 400; // Milliseconds without typing, before a preview.
let isUnsaved = "unsaved" in form.dataset;
let timer, preview, isAsking, isAskingAgain;

const findInput = (name) => form.querySelector(`[name="${name}"]`);
const readTyped = () => new URLSearchParams(new FormData(form));

function notePick(input, pick) {
  const hidden = findInput(`${input.name}.pick`);
  if (hidden) hidden.value = `${pick} ${input.value}`;
}

function noteChange() {
  isUnsaved = true;
  preview = null;
  clearTimeout(timer);
  timer = setTimeout(askForPreview, PAUSE);
}

// One at a time, since each takes the catalogue's lock for a moment.
async function askForPreview() {
  isAskingAgain = isAsking;
  if (isAsking) return;
  isAsking = true;
  const typed = readTyped().toString();
  try {
    const response = await fetch(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(`${typed}&action=preview`) });
    const parts = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok && typed === readTyped().toString()) preview = parts;
    showPreview();
  } catch {
    // The form can still be saved, and says then what is wrong.
  }
  isAsking = false;
  if (isAskingAgain) askForPreview();
}

// The field that has the focus is left alone: half an ISBN is no mistake.
function showPreview() {
  for (const part of preview?.querySelectorAll("[data-live]") ?? []) {
    const shown = document.getElementById(part.id);
    const isInUse = (shown.closest(".field") ?? shown).contains(document.activeElement);
    if (!isInUse && shown.innerHTML !== part.innerHTML) shown.innerHTML = part.innerHTML;
  }
}

function addRow(button) {
  const rows = button.parentElement.querySelectorAll(".row");
  const row = rows[0].cloneNode(true);
  row.querySelectorAll(".completions").forEach((list) => list.remove());
  for (const input of row.querySelectorAll("[name]")) {
    input.name = input.name.replace(".0", `.${rows.length}`);
    if (input.id) input.id = input.name;
    input.value = "";
    input.ariaInvalid = null;
  }
  const first = row.querySelector("[name]");
  first.setAttribute("aria-labelledby", button.getAttribute("aria-describedby"));
  button.before(row);
  row.querySelectorAll("[data-completions]").forEach(addCompletion);
  first.focus();
}

form.querySelectorAll("[data-completions]").forEach(addCompletion);
form.addEventListener("completed", (event) => {
  const input = event.target;
  event.preventDefault();
  // An offer to add something is a kind of entity and not an IRI, and keeps the text as it was typed.
  if (!input.dataset.iri.includes(":")) input.value = event.detail.typed;
  notePick(input, input.dataset.iri);
  noteChange();
});
form.addEventListener("input", ({ target }) => {
  if (target.type === "checkbox") return;
  if (target.type === "radio") {
    const [pick, ...words] = target.value.split(" ");
    const inputs = [...target.closest(".field").querySelectorAll(".row [id][name]")];
    inputs.filter((input) => input.value.trim() === words.join(" ")).forEach((input) => notePick(input, pick));
  } else {
    target.ariaInvalid = null;
    target.closest(".field").querySelector(".notes").replaceChildren();
  }
  noteChange();
});
// After a click has landed, so that nothing moves from under the pointer.
form.addEventListener("focusout", () => setTimeout(showPreview, PAUSE / 2));
form.addEventListener("click", (event) => {
  if (!event.target.matches(".another")) return;
  event.preventDefault();
  addRow(event.target);
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit();
  }
});
form.addEventListener("submit", () => {
  isUnsaved = false;
  clearTimeout(timer);
});
addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());
