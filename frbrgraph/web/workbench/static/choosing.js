// Completes the heading of the other work or agent, and sends its IRI with the form.
"use strict";

for (const input of document.querySelectorAll(".choosing input")) {
  const { form } = input;
  const choose = (destination) => form.querySelector(`[name=destination][value=${destination}]`)?.click();
  addCompletion(input);
  input.addEventListener("input", () => choose("other"));
  form.querySelector("[name=expression]")?.addEventListener("change", () => choose("expression"));
  form.addEventListener("formdata", ({ formData }) => formData.set("other_iri", input.dataset.iri));
  // To pick a completion submits its form. A change to the catalogue waits for the button.
  form.addEventListener("submit", (event) => {
    if (form.method === "post" && !event.submitter) {
      event.preventDefault();
      form.querySelector("button").focus();
    }
  });
}
