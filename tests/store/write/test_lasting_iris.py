"""The law, over random histories: an IRI answers 410 only when no record mentions that thing any more."""

import os
import random
from contextlib import suppress
from dataclasses import dataclass, field

import pytest

from frbrgraph import InputError
from frbrgraph.store import cache
from frbrgraph.store.tables import anchors, records, redirects
from frbrgraph.store.write import transaction
from tests.store.write.shelf import load, select, triples

NAMES = ["Abernathy, Ruth", "Okonkwo, Daniel", "Lindqvist, Maja", "Villanueva, Pedro"]
TITLES = ["Harbour lights", "Winter orchard", "Salt roads", "Glass mountains"]
TOPICS = ["Lighthouses", "Beekeeping", "Cartography"]
GENRES = ["Sea stories", "Diaries"]
POOLS = {"100": NAMES, "700": NAMES, "600": NAMES, "650": TOPICS, "655": GENRES, "830": TITLES}


@dataclass(eq=False)
class Heading:
    """One field. It stays the same mention however it is respelt."""

    tag: str
    text: str
    slip: str = ""
    dated: bool = False
    numbered: bool = False

    def line(self):
        place = POOLS[self.tag].index(self.text)
        line = f"={self.tag}  {'1' if self.text in NAMES else ' '}0$a{self.text}{self.slip}"
        line += f",$d{1900 + place}-{1980 + place}" if self.dated and self.text in NAMES else ""
        kind = "n" if self.text in NAMES else f"sh{self.tag}"
        return line + (f"$0http://id.loc.gov/authorities/names/{kind}{place}" if self.numbered else "")


@dataclass(eq=False)
class Book:
    id: str
    title: str
    language: str
    fields: list = field(default_factory=list)
    slip: str = ""
    barcode: str = ""

    def text(self):
        lines = ["=LDR  00000nam a2200000 i 4500", f"=001  {self.id}", f"=020  \\\\$a{ISBNS[self.id]}"]
        lines += [f"=041  \\\\$a{self.language}", f"=245  10$a{self.title}{self.slip}", "=260  \\\\$bPress"]
        lines += [f"=852  \\\\$aLibrary$hShelf {self.id}{self.barcode}"]
        return "\n".join(lines + [heading.line() for heading in self.fields]) + "\n"


def make_isbn(number):
    digits = f"97800000000{number}"
    return digits + str(-sum(int(digit) * (1, 3)[at % 2] for at, digit in enumerate(digits)) % 10)


ISBNS = {f"r{number}": make_isbn(number) for number in range(8)}


class History:
    def __init__(self, catalog, seed, monkeypatch, lists):
        self.catalog, self.random, self.monkeypatch, self.lists = (
            catalog,
            random.Random(seed),
            monkeypatch,
            lists,
        )
        self.books = [self.make_book(record_id) for record_id in ISBNS]
        self.loaded = list(self.books)
        self.had = {}
        """By mention, every IRI that it has stood for."""
        self.merged, self.publishers, self.was_split = {}, {}, False
        load(catalog, *(book.text() for book in self.books), jobs=1)

    def make_book(self, record_id):
        choose = self.random.choice
        book = Book(
            record_id, choose(TITLES), choose(["eng", "eng", "fre"]), [Heading("100", choose(NAMES[:2]))]
        )
        for _ in range(3):
            self.add_field(book)
        return book

    def add_field(self, book):
        tag = self.random.choice(list(POOLS)[1:])
        text = self.random.choice(POOLS[tag])
        if all(heading.text != text for heading in book.fields):
            book.fields.append(Heading(tag, text, dated=self.random.random() < 0.3))

    def change_records(self):
        books = self.random.sample(self.books, self.random.randint(1, 4))
        for book in books:
            heading = self.random.choice(book.fields)
            match self.random.choice(
                ["name", "title", "retitle", "dates", "numbers", "order", "add", "drop", "copy"]
            ):
                case "name":
                    heading.slip = "" if heading.slip else "e"
                case "title":
                    book.slip = "" if book.slip else "e"
                case "retitle":
                    book.title = self.random.choice(TITLES)
                case "dates":
                    heading.dated = not heading.dated
                case "numbers":
                    for numbered in book.fields:
                        numbered.numbered = not heading.numbered
                case "order":
                    self.random.shuffle(book.fields)
                case "add":
                    self.add_field(book)
                case "drop" if heading.tag != "100":
                    book.fields.remove(heading)
                case "copy":
                    book.barcode = "" if book.barcode else f"$p3900{book.id}"
        self.loaded += [book for book in books if book not in self.loaded]
        load(self.catalog, *(book.text() for book in books), jobs=1)

    def unload(self):
        if len(self.loaded) > 3:
            self.catalog.unload(self.loaded.pop(self.random.randrange(len(self.loaded))).id)

    def edit(self):
        book = self.random.choice(self.loaded)
        self.publishers[book.id] = f"Press {self.random.randrange(99)}"
        with self.catalog.edit() as edit:
            edit.get(book.id).set(publisher=self.publishers[book.id])
            edit.get(self.find_mentions()[book, "work"]).add(note="By hand")

    def pick_pair(self):
        """Two records' works, or two mentions of agents."""
        mentions = self.find_mentions()
        names = [key for key in mentions if isinstance(key[1], Heading) and key[1].text in NAMES]
        pair = self.random.sample(self.random.choice([names, [(book, "work") for book in self.loaded]]), 2)
        return pair, [mentions[key] for key in pair]

    def merge(self):
        pair, iris = self.pick_pair()
        if iris[0] != iris[1]:
            self.merged[self.catalog.merge(*iris).number] = pair

    def split(self):
        [(book, what), _], [iri, _] = self.pick_pair()
        with suppress(InputError):
            self.catalog.split(
                *([book.id] if what == "work" else self.random.choice([[iri], [iri, book.id]]))
            )
            self.merged.clear()
            self.was_split = True

    def undo(self):
        if decisions := self.catalog.decisions():
            self.merged.pop(self.catalog.undo(self.random.choice(decisions).number).number, None)

    def change_word_list(self):
        (self.lists / "generic-words.txt").write_text(
            self.random.choice(["harbour, lights", "salt, roads", ""])
        )
        with self.monkeypatch.context() as patch:
            patch.setenv("FRBRGRAPH_WORD_LISTS", str(self.lists))
            self.change_records()

    def change_rules(self):
        stamp = str(self.random.random())
        self.monkeypatch.setattr(cache, "compute_stamp", lambda: stamp)
        self.change_records()

    def find_mentions(self):
        found = {}
        with self.catalog._view() as view:
            for book in self.loaded:
                [record] = records.find_named(view.ledger, view.base, book.id)
                own, *others = (
                    anchor for anchor in anchors.read(view.ledger, record.number) if anchor.present
                )
                places = dict(zip(("work", "expression", "title"), own.place, strict=True))
                for heading in book.fields:
                    [anchor] = (one for one in others if one.text.startswith(heading.text))
                    places[heading] = anchor.place.root
                found |= {(book, what): entity and view.base + entity for what, entity in places.items()}
                found[book, "manifestation"] = record.iri
                [found[book, "item"]] = select(self.catalog, f"?x fg:exemplifies <{record.iri}>")
        return found

    def check(self):
        mentions, live = self.find_mentions(), set(select(self.catalog, "?x a []"))
        assert set(mentions.values()) - {""} <= live
        with self.catalog._view() as view:
            for mention, iri in mentions.items():
                had = self.had.setdefault(mention, [])
                # What is split off is another thing than the one that it left.
                for old in had[-1:] if self.was_split else had:
                    heir = redirects.find_redirect(view.ledger, old.removeprefix(view.base))
                    assert old in live or view.base + (heir or "") in live, mention
                had += [iri] if iri else []
        for first, second in self.merged.values():
            assert mentions.get(first, mentions.get(second)) == mentions.get(second, mentions.get(first))
        for book in self.loaded:
            publishers = select(self.catalog, f'[] fg:recordId "{book.id}" ; fg:publisher ?x')
            assert publishers == [self.publishers.get(book.id, "Press")]


@pytest.mark.parametrize("seed", range(int(os.environ.get("HISTORIES", 8))))
def test_iris_edits_and_decisions_last_through_a_random_history(catalog, seed, monkeypatch, tmp_path):
    (tmp_path / "lists").mkdir()
    history = History(catalog, seed, monkeypatch, tmp_path / "lists")
    steps = [history.change_records] * 7 + [history.merge, history.split, history.unload] * 2
    steps += [history.edit, history.undo, history.change_word_list, history.change_rules]
    history.check()
    for _ in range(20):
        history.random.choice(steps)()
        history.check()
    assert not catalog.validate().counts["violation"]
    before = triples(catalog)
    monkeypatch.setattr(transaction, "REGROUP_EVERY", (3, 20_000)[seed % 2])
    catalog.rebuild(jobs=1)
    assert triples(catalog) == before
