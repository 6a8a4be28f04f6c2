import json


def test_a_chain_leads_from_one_record_to_the_other(catalog):
    work, expression = catalog.explain("poche", "light")
    assert work.together
    assert work.reasons[0].first == 'record poche, "Le phare"'
    assert work.reasons[-1].second == 'record light, "The harbour light"'
    assert [one.second for one in work.reasons[:-1]] == [one.first for one in work.reasons[1:]]
    assert [reason.evidence for reason in work.reasons][:2] == ["phare", "harbour light"]
    assert (expression.together, expression.reasons[0].veto) == (False, "language")


def test_a_veto_is_given_with_the_values_that_clash(run):
    assert "kept apart by subtitle: vienna / lisbon" in run("explain", "vienna", "lisbon").stdout


def test_records_that_nothing_joins_are_told_apart_by_creator_and_title(catalog):
    (work,) = catalog.explain("alias", "death")
    assert [reason.veto for reason in work.reasons] == ["creator", "title"]


def test_one_reference_lists_every_merge_in_its_group(catalog):
    assert len(catalog.explain("light")[0].reasons) == 3
    (agent,) = catalog.explain("Sample, Sam")
    assert [reason.rule for reason in agent.reasons] == ["same name"]


def test_decisions_are_among_the_reasons(catalog):
    catalog.merge("light", "death")
    catalog.split("reprint")
    assert "decision 1" in [reason.evidence for reason in catalog.explain("light", "slip")[0].reasons]
    assert catalog.explain("light", "reprint")[0].reasons[0].veto == "a cataloguer's split"


def test_review_lists_large_groups_doubtful_groups_and_near_misses(run):
    doubts = json.loads(run("review", "--large", "4", "--json").stdout)
    assert [(doubt["kind"], doubt["size"]) for doubt in doubts] == [
        ("large", 4),
        ("doubtful", 2),
        ("near miss", 2),
    ]
    assert "Near misses: 1" in run("review").stdout


def test_a_decision_settles_a_doubt(catalog):
    catalog.split("slip")
    catalog.merge("lisbon", "vienna")
    assert catalog.review() == []


def test_a_collection_is_said_to_be_one(run):
    assert "kept apart by one being a volume of several works" in run("explain", "tales", "light").output
