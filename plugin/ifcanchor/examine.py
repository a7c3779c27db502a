"""Checks one measured rod, and records the result."""

from __future__ import annotations

from msgspec import Struct, structs

from anchorcalc.checks import Mode, Verdict, conclude
from anchorcalc.engine import verifying
from anchorcalc.geometry.cones import cone_share
from anchorcalc.messages import Message
from anchorcalc.records import NO_PRODUCT, Anchor
from anchorcalc.site import Site
from anchorcalc.stages import Staged, alone
from anchorcalc.units import MM, MM2, XYZ
from ifcanchor.measure.actions import Actions
from ifcanchor.measure.crowd import Crowd
from ifcanchor.measure.entry import Line
from ifcanchor.measure.mesh import ShapeError
from ifcanchor.measure.scene import UNUSABLE, Member
from ifcanchor.measure.sites import siting
from ifcanchor.measure.spots import Spot
from ifcanchor.results import Geometry, RodResult


class Examined(Struct, frozen=True):
    result: RodResult
    #: How far away concrete can affect it, and how far away another anchor can.
    reach: MM = 0.0
    horizon: MM = 0.0
    #: The members whose strength it needs and nobody gave.
    unknown: tuple[Member, ...] = ()


def examine(crowd: Crowd, actions: Actions, spot: Spot, number: int) -> Examined:
    return alone(examining(crowd, actions, spot, number))


def examining(crowd: Crowd, actions: Actions, spot: Spot, number: int) -> Staged[Examined]:
    candidate, entry = spot.candidate, spot.entry
    notes = [*candidate.messages, *spot.notes]
    if entry is None or spot.rod is None:
        return _unmeasured(spot, number, notes)
    try:
        stand = crowd.stand(spot)
        yield
        loading = actions.on(spot)
        yield
        sited = yield from siting(crowd, actions, spot)
    except ShapeError as error:
        notes.append(UNUSABLE(element=entry.host.label, cause=error.message))
        return structs.replace(_unmeasured(spot, number, notes), reach=10 * spot.rod.depth)

    anchor, site, plate = stand.anchor, sited.site, stand.pierced.part if stand.pierced else None
    yield
    notes += (*sited.notes, *loading.notes)
    verdict = yield from verifying(anchor, site, loading.loads, notes)
    yield
    fixture = crowd.fixture(plate) if plate else None
    origins = candidate.origins
    if sited.strength_origin:
        origins = {**origins, "concrete_strength": sited.strength_origin}
    geometry = Geometry(
        host=entry.host.element,
        entry=spot.point,
        axis=entry.line.axis,
        diameter=round(spot.rod.diameter, 2) if spot.rod.diameter else None,
        depth=spot.depth,
        embedment=anchor.embedment,
        thickness=site.thickness,
        edge_distance=site.edge_distance,
        spacing=site.spacing,
        cone_area=_cone_area(anchor, site, verdict),
        stand_off=site.plate.stand_off if site.plate else None,
        ends=_ends(entry.line),
    )
    result = RodResult(
        element=spot.part.element,
        rod=number,
        reason=candidate.reason,
        design=candidate.design,
        verdict=verdict,
        geometry=geometry,
        anchor=anchor,
        site=site,
        frame=stand.seat.ground.frame,
        origins=origins,
        load_origins=loading.origins,
        plate=plate.element if plate else None,
        plate_loads=fixture.loads if fixture else (),
    )
    if not stand.seat.ground.face.repeated:
        site.memo.clear()
    return Examined(result, anchor.reach, sited.horizon, tuple(sited.unknown))


def _unmeasured(spot: Spot, number: int, notes: list[Message]) -> Examined:
    candidate, line = spot.candidate, spot.line
    if candidate.design.product is None:
        notes.append(NO_PRODUCT())
    geometry = Geometry(diameter=line.diameter, ends=_ends(line)) if line else Geometry()
    verdict = conclude((), tuple(notes))
    return Examined(
        RodResult(
            spot.part.element,
            number,
            candidate.reason,
            candidate.design,
            verdict,
            geometry,
            origins=candidate.origins,
        )
    )


def _cone_area(anchor: Anchor, site: Site, verdict: Verdict) -> MM2:
    """The area behind the worst cone check, else the share of a 45° cone."""
    cones = [c for c in verdict.checks if c.area is not None and c.mode is Mode.CONE]
    if len(cones) > 1:
        cones.sort(key=lambda check: -(check.utilisation or 0.0))
    area = cones[0].area if cones else None
    return cone_share(anchor, site).area if area is None else area


def _ends(line: Line) -> tuple[XYZ, XYZ]:
    return line.at(-line.half), line.at(line.half)
