"""What holds of any records."""

from hypothesis import given, settings
from hypothesis import strategies as st

from frbrgraph.grouping import partition
from frbrgraph.grouping.works import claims, works
from tests.grouping.grouped import SERIAL, agent_ids, claims_of, described, groups, published


def some(*fields):
    return st.sampled_from(("", *fields))


RECORD = st.tuples(
    some("", "", SERIAL),
    some(published(1990), published(1991, "fre")),
    some("022 $a0000-0019", "022 $a0000-0027"),
    some("100 1 $aSample, Sam", "100 1 $aSample, Sam", "100 1 $aSample, Sam$d1950-", "110 2 $aBoard"),
    some("240 10 $aBeacon", "240 10 $aLighthouse", "240 10 $aLighthuose", "240 10 $aWorks"),
    st.sampled_from(
        (
            "Beacon",
            "Lighthouse",
            "Lighthuose",
            "Poems",
            "Beacon :$bLisbon",
            "Beacon :$bLighthouse",
            "Beacon :$ba novel",
            "Beacon :$ba play",
        )
    ).map("245 10 $a{}".format),
    some("700 1 $aRay, Al$4trl", "700 12 $aSample, Sam$tBeacon", "600 10 $aSample, Sam$tLighthouse"),
    some("776 08 $x0000-0019", "780 00 $tBeacon$x0000-0019", "785 00 $tPoems$x0000-0027"),
).map(lambda fields: described(" | ".join(filter(None, fields))))
RECORDS = st.lists(RECORD, min_size=2, max_size=12).map(
    lambda found: {f"r{at}": one for at, one in enumerate(found)}
)


@settings(max_examples=80)
@given(RECORDS, st.randoms())
def test_the_order_of_records_does_not_matter(records, random):
    shuffled = dict(random.sample(list(records.items()), len(records)))
    for level in ("work", "expression", "title"):
        assert groups(shuffled, level) == groups(records, level)


@settings(max_examples=80)
@given(RECORDS)
def test_grouping_each_component_alone_equals_grouping_everything(records):
    found = claims_of(records)
    ids = agent_ids(list({name for claim in found for name in claim.agents}))
    whole = works.trace(found, [[ids[name] for name in claim.agents] for claim in found]).works
    labels = (
        sorted(found[one].label for one in work.members if found[one].label in records) for work in whole
    )
    assert sorted(filter(None, labels)) == groups(records)


def test_comparisons_grow_no_faster_than_the_records_of_a_common_title(monkeypatch):
    compared = []
    objection = partition.Partition.find_objection
    monkeypatch.setattr(
        partition.Partition, "find_objection", lambda *given: compared.append(1) or objection(*given)
    )

    def comparisons(count):
        compared.clear()
        texts = (f"100 1 $aSample, Sam | 245 10 $aWalks :$bstage {n // 2} of the route" for n in range(count))
        found = [claims.make_record_claim(f"r{at}", described(text)) for at, text in enumerate(texts)]
        assert len(works.group_claims(found, [["sam"]] * count)) == count // 2
        return len(compared)

    assert comparisons(600) < 2.1 * comparisons(300)


def test_many_subtitles_do_not_keep_the_plain_editions_apart():
    texts = [f"245 10 $aBeacon :$bseen from {n} sides" for n in range(50)]
    texts += ["245 10 $aBeacon", "240 10 $aBeacon | 245 10 $aBeacon"] * 2
    found = groups({f"r{at}": described(f"100 1 $aSample, Sam | {text}") for at, text in enumerate(texts)})
    assert ["r50", "r51", "r52", "r53"] in found
