"""Decides which descriptions share an agent, a work, an expression and a title, and keeps its reasons.

One record takes this path:

1. `mentions` lists its *claims*: that its work exists (`works.claims`), and each name and subject in it.
2. Each claim gives *keys*. Claims that are connected through keys are a *component* (`components`).
3. `plans` hands a component to `agents.agents`, `concepts` or `works.works`. There *rules* propose merges,
   strongest first, and *vetoes* refuse those whose *traits* clash (`partition`). `decisions` outrank both.
4. Each work is divided into expressions and titles (`expressions`), and named (`works.naming`).

Each subpackage imports only those before it: `titles`, `agents`, `expressions`, `works`. The result depends
only on which claims there are, and on the word lists.

The examples in docstrings are run as tests, with some names from `tests/grouping/grouped.py`. A record is
typed as one string with `|` between its fields. `describe` reads one, and `works_of`, `expressions_of` and
`titles_of` group several: `'a b | c'` means that the first two are together and the third is apart.
"""
