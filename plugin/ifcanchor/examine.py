"""Checks measured rods, and records the results."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from anchorcalc.checks import Mode, Verdict, conclude
from anchorcalc.engine import verify
from anchorcalc.geometry.cones import cone_share
from anchorcalc.messages import Message
from anchorcalc.records import NO_PRODUCT, Anchor
from anchorcalc.site import Site
from anchorcalc.units import MM, MM2, XYZ
from ifcanchor.measure.actions import Actions
from ifcanchor.measure.crowd import Crowd
from ifcanchor.measure.entry import Line
from ifcanchor.measure.scene import Member
from ifcanchor.measure.sites import Sited, build_sites
from ifcanchor.measure.spots import Spot
from ifcanchor.results import Geometry, RodResult


class Examined(NamedTuple):
    result: RodResult
    #: How far away concrete can affect it, and how far away another anchor can.
    reach: MM = 0.0
    horizon: MM = 0.0
    #: The members whose strength it needs and nobody gave.
    unknown: tuple[Member, ...] = ()


def examine(crowd: Crowd, actions: Actions, spot: Spot, number: int) -> Examined:
    return examine_all(crowd, actions, {spot: number})[0]


def examine_all(crowd: Crowd, actions: Actions, numbers: Mapping[Spot, int]) -> list[Examined]:
    """Rods, each with its number within its element. One stage is done for all, then the next."""
    sites, faults = build_sites(crowd, actions, numbers)
    verdicts = {spot: _verdict(crowd, actions, spot, sited) for spot, sited in sites.items()}
    return [
        _measured(crowd, actions, spot, number, sites[spot], verdicts[spot])
        if spot in sites
        else _unmeasured(spot, number, faults.get(spot))
        for spot, number in numbers.items()
    ]


def _verdict(crowd: Crowd, actions: Actions, spot: Spot, sited: Sited) -> Verdict:
    loading = actions.on(spot)
    notes = (*spot.candidate.messages, *spot.notes, *sited.notes, *loading.notes)
    return verify(crowd.stand(spot).anchor, sited.site, loading.loads, notes)


def _measured(
    crowd: Crowd, actions: Actions, spot: Spot, number: int, sited: Sited, verdict: Verdict
) -> Examined:
    candidate, entry, stand = spot.candidate, spot.entry, crowd.stand(spot)
    assert entry and spot.rod
    anchor, site, plate = stand.anchor, sited.site, stand.pierced.part if stand.pierced else None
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
        load_origins=actions.on(spot).origins,
        plate=plate.element if plate else None,
        plate_loads=fixture.loads if fixture else (),
    )
    if not stand.seat.ground.face.repeated:
        site.memo.clear()
    return Examined(result, anchor.reach, sited.horizon, tuple(sited.unknown))


def _unmeasured(spot: Spot, number: int, fault: Message | None) -> Examined:
    candidate, line = spot.candidate, spot.line
    notes = [*candidate.messages, *spot.notes, *([fault] if fault else ())]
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
        ),
        reach=10 * spot.rod.depth if fault and spot.rod else 0.0,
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
