import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph.convert.components import Gathering
from frbrgraph.convert.exchange import Partition
from frbrgraph.convert.steps import Steps
from frbrgraph.grouping.components import components
from frbrgraph.store.tables.keys import pack
from frbrgraph.store.write.reports import silently
from frbrgraph.store.write.workers import Workers


def gathered(folder, keys_of, count, progress=silently):
    partitions = [Partition(folder, number, count) for number in range(count)]
    gathering = Gathering("test", int)
    for partition in partitions:
        own = [one for one in keys_of if one % count == partition.number]
        gathering.offer(partition, ((one, pack(keys_of[one]), one) for one in own))
    gathering.run(Steps(Workers(1), partitions, progress), "Linking")
    return sorted(sorted(found) for partition in partitions for found in gathering.take(partition))


@settings(max_examples=40)
@given(
    st.dictionaries(st.integers(-60, 60), st.sets(st.integers(-20, 20), max_size=3), min_size=8),
    st.integers(1, 6),
)
def test_partitions_find_the_components_that_one_process_finds(tmp_path_factory, keys_of, count):
    expected = sorted(map(sorted, components(keys_of)))
    assert gathered(tmp_path_factory.mktemp("rows"), keys_of, count) == expected


@pytest.mark.parametrize("shuffled", [False, True])
def test_a_long_chain_takes_few_steps(tmp_path, shuffled):
    members = random.Random(1).sample(range(2000), 2000) if shuffled else range(2000)
    heard = []
    chain = {member: [at, at + 1] for at, member in enumerate(members)}
    assert gathered(tmp_path, chain, 4, lambda stage, done, total: heard.append(done)) == [list(range(2000))]
    assert heard.count(0) < 30
