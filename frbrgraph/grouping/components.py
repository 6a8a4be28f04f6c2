"""Which things are connected through the keys that they share."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import chain


def components(keys_of: Mapping[int, Collection[int]]) -> list[list[int]]:
    # Most keys belong to one thing alone, and most things share none.
    shared = {key for key, count in Counter(chain.from_iterable(keys_of.values())).items() if count > 1}
    found = []
    sharing: dict[int, set[int]] = {}
    holders: dict[int, list[int]] = {}
    for member, keys in keys_of.items():
        if shared.isdisjoint(keys):
            found.append([member])
        else:
            sharing[member] = shared.intersection(keys)
            for key in sharing[member]:
                holders.setdefault(key, []).append(member)
    while sharing:
        first, waiting = sharing.popitem()
        found.append([first])
        while waiting:
            for member in holders.pop(waiting.pop(), ()):
                if member in sharing:
                    found[-1].append(member)
                    waiting |= sharing.pop(member)
    return found
