// Presses the button whose aria-keyshortcuts is the key, unless the key is being typed into a field.
"use strict";

let isSending = false;
addEventListener("pageshow", () => (isSending = false));
addEventListener("submit", (event) => {
  if (isSending) event.preventDefault();
  isSending = true;
});

addEventListener("keydown", (event) => {
  if (event.target.closest("input, textarea, select")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  // A key that is held down must not answer questions that nobody has read.
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  // A keyboard of another script has the letters only as places.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
  const button = [...document.querySelectorAll("button[aria-keyshortcuts]")].find((one) => one.ariaKeyShortcuts === letter);
  if (button) {
    event.preventDefault();
    button.click();
  }
});
