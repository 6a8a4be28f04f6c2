"""Yee 1.1.1 and 1.1.2, and the links to a work that was remade or discussed."""

import pytest

from frbrgraph.grouping.works.adaptations import find_implied_links
from frbrgraph.grouping.works.creators import find_principal_creator
from frbrgraph.rdf.terms import FG
from tests.grouping.grouped import ARCHIVE, FILM, MUSIC, described


@pytest.mark.parametrize(
    ("fields", "creator"),
    [
        ("100 1 $aSample, Sam | 700 1 $aOther, Olive,$eauthor", "Sample, Sam"),
        ("700 1 $aSample, Sam | 700 1 $aOther, Olive", None),
        ("100 1 $aSample, Sam,$etranslator", None),
        ("700 1 $aSample, Sam,$ecompiler", "Sample, Sam"),
        ("710 1 $aRuritania,$eenacting jurisdiction", "Ruritania"),
        ("130 0 $aTreaty of Peace$d(1901 May 1) | 710 1 $aRuritania | 710 1 $aErewhon", "Ruritania"),
        ("100 1 $aClerk, Carl,$ereporter | 700 1 $aRogue, Ron,$edefendant", "Rogue, Ron"),
        ("710 2 $aFilm Company$4ptf | 710 2 $aCamera Company$4dfd", "Film Company"),
        (f"{ARCHIVE} | 700 1 $aSample, Sam,$ecollector", "Sample, Sam"),
        (f"{MUSIC} | 100 1 $aFiddler, Fay$4prf | 700 1 $aTune, Tom$4cmp", "Tune, Tom"),
        (
            f"{MUSIC} | 100 1 $aFiddler, Fay$4prf | 700 1 $aTune, Tom$4cmp | 700 1 $aAir, Al$4cmp",
            "Fiddler, Fay",
        ),
        (f"{FILM} | 100 1 $aRay, Al$4drt", None),
        (f"{FILM} | 100 1 $aTune, Tom$4cmp", "Tune, Tom"),
    ],
)
def test_the_principal_creator(fields, creator):
    found = find_principal_creator(described(f"{fields} | 245 10 $aHarbour light"))
    assert (found and found.name) == creator


@pytest.mark.parametrize(
    ("fields", "relation"),
    [
        (
            "100 1 $aSample, Sam | 245 10 $aBeacon /$cSam Sample ; retold by Al Ray | 700 1 $aRay, Al",
            FG.adaptationOf,
        ),
        (f"{FILM} | 245 00 $aBeacon | 700 1 $aSample, Sam$tBeacon", FG.adaptationOf),
        (f"{FILM} | 245 00 $aBeacon | 700 1 $aSample, Sam$4ant", FG.adaptationOf),
        ("100 1 $aSample, Sam | 240 10 $aBeacon | 245 10 $aBeacon :$ba study guide", FG.subject),
    ],
)
def test_a_derived_work_is_linked_to_its_source(fields, relation):
    (link,) = find_implied_links(described(fields))
    assert (link.property, link.target.creator.name, link.target.title.main) == (
        relation,
        "Sample, Sam",
        "Beacon",
    )


def test_the_author_of_a_guide_is_not_taken_for_the_author_of_its_subject():
    assert find_implied_links(described("100 1 $aOther, Olive | 245 10 $aBeacon :$ba reader's guide")) == []
