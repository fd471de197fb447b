"""Finds the cuts of different joints that run into each other."""

from collections.abc import Iterator

from joinery_plugin.joints.site import Removal, Stock
from joinery_plugin.machining import polytope
from joinery_plugin.machining.space import Plane

# Cuts that only touch can sever a member, so they collide too.
_TOUCHING = 0.01


def colliding_joints(stock: Stock) -> Iterator[tuple[str, str]]:
    """Each pair once. A sweep along the member compares only cuts that lie side by side."""
    if len(stock.joint_ids) < 2:
        return
    found: set[frozenset[str]] = set()
    beside: list[Removal] = []
    for cut in stock.removals:
        reach = cut.box.grown(_TOUCHING)
        beside = [earlier for earlier in beside if earlier.box.high.x > reach.low.x]
        for earlier in beside:
            pair = frozenset((earlier.joint_id, cut.joint_id))
            if len(pair) == 2 and pair not in found and reach.overlaps(earlier.box) and _touch(earlier, cut):
                found.add(pair)
                yield earlier.joint_id, cut.joint_id
        beside.append(cut)


def _touch(a: Removal, b: Removal) -> bool:
    return bool(polytope.clipped(a.body, (Plane(normal, offset + _TOUCHING) for normal, offset in b.planes)))
