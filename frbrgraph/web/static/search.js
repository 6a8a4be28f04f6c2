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

const isLatin = (text) => !/(?!\p{sc=Latn})\p{L}/u.test(fold(text));

function find() {
  const found = new Map();
  for (const [text, href, established, kind] of words.length ? headings : []) {
    const folded = ` ${fold(text)} ${fold(established)}`;
    if (words.every((word) => folded.includes(word)) && !(established && found.has(href))) {
      // A variant in the script that was typed leads, and the established heading follows it.
      const leads = !established || (!isLatin(typed) && isLatin(established));
      found.set(href, { href, kind, heading: leads ? text : established, other: leads ? established : text });
    }
  }
  return [...found.values()].sort((one, other) => one.heading.length - other.heading.length);
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function markWords(text) {
  const pieces = text.split(/([\p{L}\p{N}\p{M}'’‘]+)/u);
  const matches = (piece) => words.some((word) => ` ${fold(piece)}`.includes(word));
  return element("bdi", {}, ...pieces.map((piece) => (matches(piece) ? element("mark", {}, piece) : piece)));
}

// Splitting leaves the placeholders' names at the odd places.
const fillIn = (message, values) => message.split(/%\((\w+)\)s/).map((piece, at) => (at % 2 ? values[piece] : piece));

function showMore() {
  for (const { href, kind, heading, other } of hits.splice(0, PAGE_SIZE)) {
    const title = element("h2", {}, element("a", { href }, markWords(heading)));
    const why = other ? [element("p", { className: "matched" }, markWords(other))] : [];
    document.querySelector(".results").append(element("li", {}, title, ...why, element("p", { className: "count" }, messages.kinds[kind])));
  }
  more.hidden = !hits.length;
}

const typed = new URLSearchParams(location.search).get("q") ?? "";
const words = fold(typed).split(" ").filter(Boolean).map(sought);
const hits = find();
const more = document.getElementById("more");
document.querySelector("[name=q]").value = typed;
if (typed) {
  const form = messages.found[new Intl.PluralRules(language).select(hits.length)] ?? messages.found.other;
  const values = { num: hits.length.toLocaleString(language), words: element("bdi", {}, typed) };
  document.querySelector("h1").replaceChildren(...fillIn(hits.length ? form : messages.none, values));
}
more.addEventListener("click", showMore);
showMore();
