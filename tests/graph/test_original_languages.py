"""A language that few of a work's records give is not its original one."""

import pytest

from tests.store.write.shelf import book, load, select


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        (["$hnor", "$hnor", "$hnob"], ["nob", "nor"]),
        (["$hnor", "$hnor"], ["eng", "nor"]),
        (["$hnor$heng"] * 3, ["eng", "nor"]),
    ],
)
def test_an_intermediate_language_is_outvoted_by_more_than_three_to_one(catalog, others, expected):
    records = [
        book(str(number), "Morze", "Novak, Ana", "=240  10$aHavet", f"=041  1\\$apol{originals}")
        for number, originals in enumerate(["$heng$hnor", *others])
    ]
    load(catalog, *records)
    assert sorted(code[-3:] for code in select(catalog, "[] fg:originalLanguage ?x")) == expected
