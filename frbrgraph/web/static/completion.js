// Completes headings in an input that has data-completions, the address to ask.
// While the text is a heading that was chosen, data-iri holds its IRI.
// A choice submits the form, unless its "completed" event is cancelled.
"use strict";

function addCompletion(input) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}-completions`, role: "listbox", className: "completions" });
  list.ariaLabel = input.labels[0]?.textContent ?? input.ariaLabel ?? input.name;
  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  let asking = new AbortController();

  function show(completions) {
    asking.abort();
    list.replaceChildren(...completions.map(({ iri, heading }, place) => {
      const option = Object.assign(document.createElement("li"), { id: `${list.id}-${place}`, role: "option", dir: "auto", textContent: heading });
      option.dataset.iri = iri;
      return option;
    }));
    list.hidden = !completions.length;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
  }

  function choose(option) {
    const detail = { typed: input.value };
    input.value = option.textContent;
    input.dataset.iri = option.dataset.iri;
    show([]);
    if (input.dispatchEvent(new CustomEvent("completed", { detail, bubbles: true, cancelable: true }))) input.form.requestSubmit();
  }

  input.addEventListener("input", () => {
    input.dataset.iri = "";
    asking.abort();
    asking = new AbortController();
    // If this fails, the text can still be submitted.
    fetch(`${input.dataset.completions}&q=${encodeURIComponent(input.value)}`, { signal: asking.signal })
      .then((response) => response.json())
      .then(show, () => {});
  });
  input.addEventListener("keydown", (event) => {
    const options = [...list.children];
    const active = options.find((option) => option.ariaSelected === "true");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && options.length) {
      const next = options.at(active ? (options.indexOf(active) + step) % options.length : Math.min(step, 0));
      for (const option of options) option.ariaSelected = String(option === next);
      input.setAttribute("aria-activedescendant", next.id);
    } else if (event.key === "Enter" && active) choose(active);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", () => show([]));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // The input keeps the focus.
  list.addEventListener("click", ({ target }) => target.dataset.iri && choose(target));
  show([]);
}
