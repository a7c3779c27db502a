"""All the rods of a model, and how they stand to each other: doubles, plates and groups."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

from msgspec import Struct

from anchorcalc.catalogue import Catalogue
from anchorcalc.engine import REQUESTS
from anchorcalc.geometry.index import Box, Index, around, between, grown
from anchorcalc.memo import Lazy
from anchorcalc.messages import Message, incomplete
from anchorcalc.records import Anchor
from anchorcalc.specify import specify
from anchorcalc.units import MM, XYZ
from ifcanchor.measure.ground import Grounds, Seat
from ifcanchor.measure.plates import Pierced, Plates
from ifcanchor.measure.scene import Member, Part, Scene
from ifcanchor.measure.space import dot
from ifcanchor.measure.spots import PLATE_REACH, Spot, in_line
from ifcanchor.read.records import Evidence, Fixture

#: A thicker fixture is a sill or a beam, which does not make one group of its anchors.
_THICKEST: MM = 80.0
_FORCES = attrgetter("case", "level", "tension", "shear")


class Stand(Struct, frozen=True):
    """A rod that is in concrete."""

    anchor: Anchor
    seat: Seat
    pierced: Pierced | None
    #: What is wrong with the metalwork on it.
    notes: list[Message]


class Group(NamedTuple):
    name: str
    spots: tuple[Spot, ...]


class Crowd:
    """What follows from the rods' places is worked out when first asked for, until `forget`."""

    def __init__(self, scene: Scene, catalogue: Catalogue) -> None:
        self.scene = scene
        self.catalogue = catalogue
        #: By element. They include the doubles.
        self.spots: dict[int, list[Spot]] = {}
        self.fixtures: dict[int, Fixture] = {}
        self._index = Index[Spot]()
        self._shanks = Index[Spot]()
        self._labelled: dict[str, dict[Spot, None]] = defaultdict(dict)
        self._lifting: dict[Spot, None] = {}
        self._grounds = Grounds(scene)
        self._plates = Plates(scene)
        self._stands = Lazy(self._stand)
        self._doubles = Lazy(self._is_double)
        self._groups = Lazy(self._group)
        #: A rod's anchor, seat and plate.
        self.stand = self._stands.__getitem__
        #: Whether a rod is only a part or a copy of another: a nut, or a bolt in a socket.
        self.is_double = self._doubles.__getitem__
        #: The rods of one element, of one plate, or with one label, and those joined to them.
        self.group = self._groups.__getitem__
        self._through: dict[Part, tuple[Spot, ...]] = {}
        #: What was worked out on sites, for the sites that are like them.
        self.memos: dict[Hashable, dict[Hashable, Any]] = {}
        self._anchors: dict[tuple[int, object], Anchor] = {}

    def put(self, step_id: int, spots: list[Spot]) -> None:
        """Replaces an element's rods."""
        for spot in self.spots.pop(step_id, ()):
            self._index.remove(spot)
            self._shanks.remove(spot)
            self._labelled.get(spot.candidate.design.group or "", {}).pop(spot, None)
            self._lifting.pop(spot, None)
        if spots:
            self.spots[step_id] = spots
        for spot in spots:
            design = spot.candidate.design
            if spot.point:
                self._index.add(spot, around(spot.point, spot.influence))
                self._shanks.add(spot, _extent(spot, spot.point))
            if spot.entry and design.group:
                self._labelled[design.group][spot] = None
            if spot.entry and design.lifts:
                self._lifting[spot] = None

    def forget(self) -> None:
        for known in (self._stands, self._doubles, self._groups, self._through):
            known.clear()
        self._grounds.forget()
        self._plates.forget()

    def rods_of(self, step_id: int) -> list[Spot]:
        return [spot for spot in self.spots.get(step_id, ()) if not self.is_double(spot)]

    def all_in(self, box: Box) -> list[Spot]:
        """The rods whose influence reaches into a box, doubles included."""
        return self._index.overlapping(box)

    def _is_double(self, spot: Spot) -> bool:
        others = self.in_line_with(spot)
        return bool(others) and any(_hides(other, spot) for other in others)

    def in_line_with(self, spot: Spot) -> list[Spot]:
        if spot.point is None:
            return []
        near = self._shanks.overlapping(self._shanks.boxes.get(spot) or _extent(spot, spot.point))
        return [other for other in near if other.part is not spot.part and _coaxial(other, spot)]

    def _stand(self, spot: Spot) -> Stand:
        assert spot.rod
        design = spot.candidate.design
        key = (id(design), spot.rod)
        anchor = self._anchors.get(key)
        if anchor is None:
            anchor = self._anchors[key] = specify(design, spot.rod, self.catalogue)
        seat = self._grounds.seat(spot, anchor.reach)
        pierced = self._plates.pierced(spot, seat, self.fixtures, self.spots)
        problems = [problem for part in spot.metal if (problem := part.fault or part.damage)]
        if self.fixture(spot.part) and not (pierced and self.fixture(pierced.part)):
            problems.append(NO_OWN_PLATE())
        if pierced:
            own = self.fixtures.get(pierced.part.step_id)
            others = (p for p in pierced.rivals if self.fixtures[p.step_id] is not own)
            problems += [TWO_PLATES(first=pierced.part.label, second=p.label) for p in others]
        return Stand(anchor, seat, pierced, problems)

    def fixture(self, plate: Part) -> Fixture | None:
        return self.fixtures.get(plate.step_id) if plate.source is self.scene.main else None

    def through(self, plate: Part) -> tuple[Spot, ...]:
        """The rods whose plate this is."""
        if plate not in self._through:
            near = self._index.overlapping(grown(plate.box, PLATE_REACH)) if plate.box else []
            own = (s for s in self._held(near) if (p := self.stand(s).pierced) and p.part is plate)
            self._through[plate] = tuple(sorted(own, key=_order))
        return self._through[plate]

    def _group(self, spot: Spot) -> Group | None:
        if not any(self._ties(spot)):
            return None
        found, names = {spot: None}, set()
        queue = [spot]
        for member in queue:
            for name, others in self._ties(member):
                if name not in names:
                    names.add(name)
                    fresh = [other for other in self._held(others) if other not in found]
                    found |= dict.fromkeys(fresh)
                    queue += fresh
        group = Group(min(names)[1], tuple(found)) if len(found) > 1 else None
        self._groups.update(dict.fromkeys(found, group))
        return group

    def lifted_with(self, spot: Spot) -> list[Spot]:
        """The lifting points of its member that are pulled together with it, and itself."""
        if spot not in self._lifting:
            return []
        assert spot.entry
        axis, points = spot.entry.line.axis, self._held(self.lifting(spot.entry.host))
        return [other for other in points if other.line and dot(other.line.axis, axis) > 0.9]

    def lifting(self, member: Member) -> list[Spot]:
        """The lifting points of a member's cast unit, doubles included."""
        unit = self.scene.unit_of(member) if self._lifting else []
        near = dict.fromkeys(spot for part in unit if part.box for spot in self.all_in(part.box))
        return [s for s in near if s in self._lifting and s.entry and s.entry.host in unit]

    def _ties(self, spot: Spot) -> Iterable[tuple[tuple[int, str], Iterable[Spot]]]:
        """Each group that it is in, under a name. The user's label is preferred."""
        if label := spot.candidate.design.group:
            yield (0, label), self._labelled[label]
        pierced = self.stand(spot).pierced
        if pierced and (self.fixture(pierced.part) or (pierced.plate.thickness or 0) <= _THICKEST):
            yield (1, _name(pierced.part)), self.through(pierced.part)
        if len(own := self.spots[spot.part.step_id]) > 1:
            yield (2, _name(spot.part)), own

    def _held(self, spots: Iterable[Spot]) -> list[Spot]:
        return [spot for spot in spots if spot.entry and not self.is_double(spot)]


def _extent(spot: Spot, point: XYZ) -> Box:
    line = spot.line
    if line is None:
        return around(point, PLATE_REACH)
    return grown(between(line.at(-line.half), line.at(line.half)), line.diameter / 4 + 1)


def _order(spot: Spot) -> tuple[str, int]:
    return spot.part.element.global_id, spot.part.step_id


def _name(part: Part) -> str:
    return f"{part.element.name or part.element.ifc_class} #{part.step_id}"


def _coaxial(other: Spot, spot: Spot) -> bool:
    if spot.line or other.line is None:
        directed = bool(spot.entry and other.entry)
        return bool(spot.line and other.line and in_line(other.line, spot.line, directed=directed))
    # With no rod of its own: a nut or a washer that a rule took in with the anchors.
    box, line = spot.part.box, other.line
    if box is None or spot.point is None or math.dist(box[:3], box[3:]) > 10 * line.diameter:
        return False
    along, aside = line.offset(spot.point)
    return aside < line.diameter and abs(along) < line.half + PLATE_REACH


def _hides(other: Spot, spot: Spot) -> bool:
    """Of two rods in one place, the lesser is hidden unless it has a load or design of its own."""
    own, theirs = spot.candidate, other.candidate
    known = list(map(_FORCES, theirs.loads))
    # What could not be read of it may be a load as well.
    unread = (m for m in own.messages if m.severity == "error" and m not in theirs.messages)
    requests = ((getattr(own.design, name), getattr(theirs.design, name)) for name in REQUESTS)
    asks_more = any(asked and asked != met for asked, met in requests)
    if any(_FORCES(load) not in known for load in own.loads) or any(unread) or asks_more:
        return False
    if spot.line is None:
        return True
    if _rank(other) <= _rank(spot):
        return False
    if own.evidence is not Evidence.DECLARED or spot.entry is None:
        return True
    same = own.design.product is None or own.design == theirs.design
    return same and spot.depth < other.depth - 1


def _rank(spot: Spot) -> tuple[object, ...]:
    depth = spot.depth if spot.entry else round(spot.line.half, 1) if spot.line else 0
    return spot.entry is not None, spot.candidate.evidence, depth, _order(spot)


TWO_PLATES = incomplete(
    "two-loaded-plates",
    en="The rod passes through two plates with loads, {first} and {second}. "
    "Put the whole load on one.",
    ja="アンカーが荷重を持つ 2 枚のプレート {first} と {second} を通っています。"
    "荷重は一方にまとめてください。",
)
NO_OWN_PLATE = incomplete(
    "fixture-load-on-rod",
    en="It has a Fixture_Load, but no plate to take it. Put that load on the plate, or give it "
    "as Anchor_Load.",
    ja="Fixture_Load がありますが、受けるプレートがありません。"
    "プレートに付けるか、Anchor_Load で指定してください。",
)
