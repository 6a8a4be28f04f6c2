"""Seeded damage to a file of each kind gives a result or an `InputError`, and no other exception."""

import random

import pytest

from frbrgraph.errors import InputError
from tests.readers.samples import SAMPLES, read_sample

TOKENS = [
    *(bytes([byte]) for byte in b"\0\x1a\x1b\x1d\x1e\x1f\x87\xc3\xff\r\n\t <>&\"'{}[]:,$\\#=^|@_"),
    *b"<!-- --> <![CDATA[ </record> <record> &#0; &#xD800; \\ud800 null 99999 {U+FFFFFF} LDR [[ $$9^".split(),
    *(mark.encode() for mark in "\ufeff‡²٣\u2028"),
]


def damage(data, chance):
    for _ in range(chance.randint(1, 4)):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        inserted = chance.choice(
            [b"", chance.randbytes(2), data[other : other + 30], *chance.sample(TOKENS, 3)]
        )
        data = data[:at] + inserted * chance.choice([1, 1, 1, 40]) + data[at + chance.choice([0, 1, 3, 25]) :]
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_a_result_or_a_message_that_names_the_file(name, tmp_path):
    chance, messages = random.Random(name), []
    for _ in range(100):
        try:
            read_sample(name, damage(SAMPLES[name], chance), tmp_path)
        except InputError as error:
            messages.append(str(error))
    assert len(messages) < 100 or name == "decisions.toml"
    assert [message for message in messages if name not in message and "typed" not in message] == []
