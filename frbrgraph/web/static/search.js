// A static site has no server, so its search runs here, over the headings and their variants.
"use strict";

const PAGE_SIZE = 50;
const messages = JSON.parse(document.getElementById("messages").textContent);
const language = document.documentElement.lang;

const fold = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Lm}'’‘]/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ");

// Words begin anywhere in a script that has no spaces, or that joins its article to them.
const sought = (word) => (/^[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\d]/u.test(word) ? ` ${word}` : word);

function find(typed) {
  const words = fold(typed).split(" ").filter(Boolean).map(sought);
  const found = new Map();
  for (const [text, href, established, kind] of words.length ? headings : []) {
    const folded = ` ${fold(text)} ${fold(established)}`;
    if (words.every((word) => folded.includes(word)) && !(established && found.has(href))) {
      found.set(href, { href, kind, heading: established || text, variant: established && text });
    }
  }
  return [...found.values()].sort((one, other) => one.heading.length - other.heading.length);
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Splitting leaves the placeholders' names at the odd places.
const fillIn = (message, values) => message.split(/%\((\w+)\)s/).map((piece, at) => (at % 2 ? values[piece] : piece));

function showMore() {
  for (const { href, kind, heading, variant } of hits.splice(0, PAGE_SIZE)) {
    const title = element("h2", {}, element("a", { href }, element("bdi", {}, heading)));
    const why = variant ? [element("p", { className: "matched" }, element("bdi", {}, variant))] : [];
    document.querySelector(".results").append(element("li", {}, title, ...why, element("p", { className: "count" }, messages.kinds[kind])));
  }
  more.hidden = !hits.length;
}

const typed = new URLSearchParams(location.search).get("q") ?? "";
const hits = find(typed);
const more = document.getElementById("more");
document.querySelector("[name=q]").value = typed;
if (typed) {
  const form = messages.found[new Intl.PluralRules(language).select(hits.length)] ?? messages.found.other;
  const values = { num: hits.length.toLocaleString(language), words: element("bdi", {}, typed) };
  document.querySelector("h1").replaceChildren(...fillIn(hits.length ? form : messages.none, values));
}
more.addEventListener("click", showMore);
showMore();
