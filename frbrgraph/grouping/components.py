"""Finding the components: the sets of things that are connected through shared keys."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import chain


def components(keys_of: Mapping[int, Collection[int]]) -> list[list[int]]:
    """Return the sets of members that share keys, directly or through others.

    >>> sorted(map(sorted, components({1: [10], 2: [10, 20], 3: [20], 4: [30]})))
    [[1, 2, 3], [4]]
    """
    # Most keys belong to one thing alone, and most things share none.
    shared_keys = {key for key, count in Counter(chain.from_iterable(keys_of.values())).items() if count > 1}
    connected = []
    unplaced: dict[int, set[int]] = {}
    holders: dict[int, list[int]] = {}
    for member, keys in keys_of.items():
        if shared_keys.isdisjoint(keys):
            connected.append([member])
        else:
            unplaced[member] = shared_keys.intersection(keys)
            for key in unplaced[member]:
                holders.setdefault(key, []).append(member)
    while unplaced:
        first, pending_keys = unplaced.popitem()
        connected.append([first])
        while pending_keys:
            for member in holders.pop(pending_keys.pop(), ()):
                if member in unplaced:
                    connected[-1].append(member)
                    pending_keys |= unplaced.pop(member)
    return connected
