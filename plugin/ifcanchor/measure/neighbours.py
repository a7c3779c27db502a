"""The other anchors that a rod has to share its concrete with."""

from __future__ import annotations

import math
from collections.abc import Iterable
from operator import attrgetter

from anchorcalc.geometry.index import around
from anchorcalc.messages import Message, incomplete, warning
from anchorcalc.site import Neighbour
from anchorcalc.units import MM, tenth
from ifcanchor.measure.actions import Actions, reframed
from ifcanchor.measure.crowd import Crowd, Stand
from ifcanchor.measure.ground import Seat
from ifcanchor.measure.space import dot
from ifcanchor.measure.spots import Spot
from ifcanchor.read.records import Evidence

#: Of a larger group, such as a label that a whole model bears, only the near rods count.
MAX_GROUP = 256
_NEAREST = attrgetter("distance", "x", "y")


def neighbours_of(
    crowd: Crowd, actions: Actions, spot: Spot, stand: Stand, horizon: MM, notes: list[Message]
) -> tuple[Neighbour, ...]:
    """The rods that point the same way into the same piece of concrete, at about the same level."""
    assert spot.point and spot.rod
    ground, x, y = stand.seat
    influence, group = spot.influence, crowd.group(spot)
    mates = group.spots if group and len(group.spots) <= MAX_GROUP else ()
    near = crowd.all_in(around(spot.point, max(horizon, influence)))
    found, whole = [], len(ground.face.tops) == 1
    for other in dict.fromkeys((*near, *mates)) if mates else near:
        if other is spot or other.point is None:
            continue
        if other.entry is None or other.rod is None:
            if other.line is None and math.dist(other.point, spot.point) < 2 * influence:
                notes += _unmeasured(crowd, other)
            continue
        if other.entry.host not in ground.members:
            continue
        theirs = crowd.stand(other)
        their_ground, ox, oy = theirs.seat
        if their_ground is not ground:
            if dot(ground.plane.z, their_ground.plane.z) < 0.97:
                if _crosses(stand.seat, spot, other) and not crowd.is_double(other):
                    notes.append(CROSSED(element=other.part.label))
                continue
            ox, oy, height = ground.local(other.point)
            if not -spot.rod.depth < height < other.rod.depth:
                continue
        distance = tenth(math.hypot(ox - x, oy - y))
        if distance > horizon and distance > influence + other.influence and other not in mates:
            continue
        joined = (their_ground is ground and whole) or ground.same_piece((x, y), (ox, oy))
        if joined and not crowd.is_double(other):
            their_group, loads = crowd.group(other), actions.on(other).loads
            if their_ground is not ground:
                loads = reframed(loads, their_ground, ground)
            name = their_group.name if their_group else None
            found.append(Neighbour(distance, ox, oy, theirs.anchor, name, loads))
            if distance < stand.anchor.diameter:
                notes.append(CLASH(element=other.part.label))
    found.sort(key=_NEAREST)
    return tuple(found)


def _crosses(seat: Seat, spot: Spot, other: Spot) -> bool:
    """Whether the embedded part of another rod passes through this one's 45° cone."""
    assert other.entry
    line, face = other.entry.line, other.entry.face
    points = (seat.ground.local(line.at(face + other.depth * i / 8)) for i in range(9))
    return any(math.hypot(x - seat.x, y - seat.y) < spot.depth + z and z < 1 for x, y, z in points)


def _unmeasured(crowd: Crowd, other: Spot) -> Iterable[Message]:
    """An anchor nearby that could not be measured may take part of the cone."""
    if other.part.fault or other.part.damage:
        yield NEIGHBOUR_DAMAGED(element=other.part.label)
    elif not crowd.is_double(other):
        yield NEIGHBOUR_UNKNOWN(element=other.part.label)


def in_context(crowd: Crowd, spot: Spot, seat: Seat) -> Iterable[Message]:
    """Anchors of context models are not measured, but one that is near should be known of."""
    assert spot.point
    for part in crowd.scene.metal.overlapping(around(spot.point, 2 * spot.depth)):
        if part.source is not crowd.scene.main and part.gross:
            candidate = part.source.inventory.candidate(part.entity)
            lowest = seat.ground.plane.relative(part.gross.place).box(part.gross.shape.bounds)[2]
            if candidate and candidate.evidence is not Evidence.FASTENER and lowest < -20:
                yield NEIGHBOUR_UNKNOWN(element=part.label)


CROSSED = warning(
    "cone-crossed",
    en="The anchor {element}, set in another face, reaches into this one's cone. The methods do "
    "not cover what the two take from each other if they are loaded together.",
    ja="別の面のアンカー {element} がこのアンカーのコーンに入っています。"
    "両者が同時に荷重を受ける場合の相互の影響は、設計法の対象外です。",
)
CLASH = incomplete(
    "anchors-clash",
    en="It clashes with the anchor {element}. If one is a copy of the other, delete it.",
    ja="アンカー {element} と干渉しています。重複であれば一方を削除してください。",
)
NEIGHBOUR_DAMAGED = incomplete(
    "neighbour-damaged",
    en="The anchor {element} nearby is damaged in the file, so their overlap is unknown.",
    ja="近くのアンカー {element} のデータが壊れているため、コーンの重なりが不明です。",
)
NEIGHBOUR_UNKNOWN = warning(
    "neighbour-unmeasured",
    en="{element} nearby was not measured, and takes none of the cone.",
    ja="近くの {element} は計測していないため、コーンの重なりに考慮していません。",
)
