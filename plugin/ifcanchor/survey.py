"""One model under check: read, measured and checked, and kept current as it is edited."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from anchorcalc.design import Design
from anchorcalc.geometry.index import Box, around, grown, meet
from anchorcalc.messages import Message, incomplete, info, warning
from anchorcalc.stages import alone, in_step
from anchorcalc.units import MM
from ifcanchor.examine import Examined, examining
from ifcanchor.measure.actions import Actions
from ifcanchor.measure.crowd import Crowd
from ifcanchor.measure.locate import locate, locating, metal_on, rods_in
from ifcanchor.measure.mesh import ShapeError
from ifcanchor.measure.scene import Member, Part, Scene
from ifcanchor.measure.space import Affine, Array
from ifcanchor.measure.spots import PLATE_REACH, Spot
from ifcanchor.read.inventory import Inventory
from ifcanchor.read.loads_table import LoadsTable
from ifcanchor.read.lookup import find_entity
from ifcanchor.read.project import Project
from ifcanchor.read.records import Candidate, Entity, Evidence, Fixture, Host, Model
from ifcanchor.results import Element, Results, RodResult

_T = TypeVar("_T")


class StrayRod(NamedTuple):
    """A steel rod that enters concrete but was not taken for an anchor."""

    element: Element
    diameter: MM
    depth: MM


class Survey:
    """Elements are named by their number in the file."""

    def __init__(
        self,
        model: Model,
        project: Project,
        table: LoadsTable | None = None,
        context: Sequence[Model] = (),
        *,
        shared_table: bool = False,
    ) -> None:
        """A row of the table that matches nothing is an error, unless other models share it."""
        self._shared_table = shared_table
        self.model = model
        self.project = project
        self.inventory = Inventory(model, project, table)
        self.contexts = [(other, Inventory(other, project)) for other in context]
        merged = project.joints != "free"
        self._scene = Scene([(model, self.inventory), *self.contexts], merged=merged)
        self._fixtures: dict[int, Fixture] = {}
        self.crowd = Crowd(self._scene, project.catalogue)
        self.actions = Actions(self.crowd, project.plate)
        self._measuring: Iterator[float] | None = None
        self._measured = False
        self._examined: dict[int, list[Examined]] = {}
        #: No change further than this from a rod outdates its result.
        self._farthest: MM = 0.0

    def run(self, only: Collection[int] | None = None) -> Results:
        for _ in self.steps(only):
            pass
        return self.results()

    def steps(self, only: Collection[int] | None = None) -> Iterator[float]:
        """Does the work of `run` a little at a time, and tells how much is done, from 0 to 1."""
        yield from (0.4 * done for done in self._measure())
        if not self._shared_table:
            self.inventory.require_matched_rows(self._anchor_ids(), self._carried_fixtures())
        wanted = (i for i in self.crowd.spots if only is None or i in only)
        pending = [step_id for step_id in wanted if step_id not in self._examined]
        for lot, done in _lots(pending):
            self._examine(lot)
            yield 0.4 + 0.6 * done
        yield 1.0

    def results(self) -> Results:
        """Of the elements that have been checked, in the order of the file."""
        rods = tuple(one.result for i in sorted(self._examined) for one in self._examined[i])
        return Results(self.model.name, self.model.checksum, rods, tuple(self._messages()))

    def rods(self, step_id: int) -> tuple[RodResult, ...]:
        return tuple(one.result for one in self._examined.get(step_id, ()))

    def remarks(self, anchors: Collection[int], idle_plates: Iterable[int]) -> Iterator[Message]:
        """What an edit can change of the messages about the whole model.

        `anchors` are the elements that hold any, and `idle_plates` the loaded ones that have none.
        """
        yield from self.inventory.messages
        unused = (source.inventory.unused_host_rules() for source in self._scene.sources)
        yield from sorted(set.intersection(*unused), key=Message.text)
        yield from self._scene.warnings()
        if not anchors:
            yield NO_ANCHORS()
        yield from self.inventory.empty_assemblies(anchors)
        for step_id in sorted(idle_plates):
            yield PLATE_WITHOUT_ANCHORS(plate=self._scene.part(self._entity(step_id)).label)

    def matched_rows(self) -> set[int]:
        """The rows of the loads table that reach an anchor or a plate of this model."""
        self._finish_measuring()
        return self.inventory.matched_rows(self._anchor_ids(), self._carried_fixtures())

    def affected(self, step_ids: Collection[int]) -> set[int]:
        """The checked elements whose results a change to these, where they are now, outdates."""
        found = set(step_ids)
        spots = [spot for step_id in step_ids for spot in self.crowd.spots.get(step_id, ())]
        for part in filter(None, map(self._scene.known, step_ids)):
            if part.box and (isinstance(part, Member) or part.step_id not in self.crowd.spots):
                found.update(self._relying_on(part.box))
            spots += self._rods_on(part)
        return (found & self._examined.keys()) | self.around(spots)

    def around(self, spots: Iterable[Spot]) -> set[int]:
        """The checked elements that feel these rods or their groups, whose loads they may shift."""
        found: set[int] = set()
        sources: set[Spot] = set()
        for spot in set(spots):
            found.update(other.part.step_id for other in self.crowd.lifted_with(spot))
            if spot not in sources:
                group = self.crowd.group(spot) if spot.entry else None
                sources.update(group.spots if group else (spot,))
        found.update(source.part.step_id for source in sources)
        for source in sources:
            if source.point is None:
                continue
            extent = source.influence
            for other in self.crowd.all_in(around(source.point, self._farthest + extent)):
                if other.point and other.part.step_id not in found:
                    own = self._examined.get(other.part.step_id, ())
                    horizon = max([other.influence, *(one.horizon for one in own)])
                    if math.dist(other.point, source.point) <= horizon + extent:
                        found.add(other.part.step_id)
        return found & self._examined.keys()

    def update(self, step_ids: Collection[int]) -> set[int]:
        """Takes in elements that were edited, added or deleted in the file.

        They and their neighbours are checked again, and the rest is reused. Returns the elements
        whose results were made again or have gone.
        """
        self._finish_measuring()
        changed = self.inventory.refresh(step_ids) | set(step_ids)
        self._scene.main.shapes.forget()
        self._scene.main.voided |= changed
        return self._replace(changed)

    def moves(self, matrices: Mapping[int, Array | None]) -> set[int]:
        """Tries elements elsewhere, and leaves the file as it is. Returns what `update` does.

        Each 4×4 matrix is a rigid motion in mm and model axes, on top of the element's placement.
        `None` ends the trial.
        """
        self._finish_measuring()
        for step_id, matrix in matrices.items():
            self._scene.main.moves.pop(step_id, None)
            if matrix is not None:
                self._scene.main.moves[step_id] = Affine.from_matrix(matrix)
        return self._replace(matrices)

    def forget(self) -> None:
        """Drops all that was derived from where the rods are."""
        self.crowd.forget()
        self.actions.forget()

    def stray_rods(self) -> list[StrayRod]:
        self._finish_measuring()
        strays = []
        for part in self._scene.metal:
            if part.source is self._scene.main and part.step_id not in self.crowd.spots:
                guess = Candidate(part.entity, Evidence.FASTENER, _STRAY(), Design(), {}, ())
                try:
                    spots = alone(rods_in(self._scene, part, guess))
                except ShapeError:
                    continue
                for spot in spots:
                    if spot.line and not self.crowd.in_line_with(spot):
                        strays.append(StrayRod(part.element, spot.line.diameter, spot.depth))
        return strays

    def unknown_concrete(self) -> list[Host]:
        """The hosts of unknown strength that the checked anchors need."""
        members = (m for found in self._examined.values() for one in found for m in one.unknown)
        return [member.host for member in dict.fromkeys(members)]

    def _measure(self) -> Iterator[float]:
        """Goes on where it was left, so that a cancelled run loses nothing."""
        if self._measuring is None:
            self._measuring = self._read_all()
        for done in self._measuring:  # noqa: UP028  (`yield from` would close it on cancel)
            yield done
        if not self._measured:
            self._measuring = None
            raise RuntimeError("measuring was interrupted: start a new survey")

    def _finish_measuring(self) -> None:
        for _ in self._measure():
            pass

    def _read_all(self) -> Iterator[float]:
        scene, candidates = self._scene, self.inventory.candidates()
        self._fixtures = {fixture.element.id(): fixture for fixture in self.inventory.fixtures()}
        self._spread_fixtures(self._fixtures.values())
        for source in scene.sources:
            for host in source.inventory.hosts():
                scene.add_concrete(source, host)
                yield 0.1
            for entity in source.inventory.grouts():
                scene.add(scene.grout, source, entity)
            for entity in source.inventory.services():
                scene.add(scene.services, source, entity)
            for entity in source.inventory.metalwork():
                scene.add(scene.metal, source, entity)
                yield 0.3
        for lot, done in _lots(candidates):
            located = in_step([locating(scene, candidate) for candidate in lot])
            for candidate, spots in zip(lot, located, strict=True):
                self.crowd.put(candidate.element.id(), spots)
            yield 0.4 + 0.6 * done
        self._measured = True

    def _examine(self, step_ids: Sequence[int]) -> None:
        tasks = [
            examining(self.crowd, self.actions, spot, number)
            for step_id in step_ids
            for number, spot in enumerate(self.crowd.rods_of(step_id), start=1)
        ]
        found = in_step(tasks)
        self._examined |= {step_id: [] for step_id in step_ids}
        for one in found:
            self._examined[one.result.element.step_id].append(one)
            self._farthest = max(self._farthest, one.reach, one.horizon)

    def _relying_on(self, box: Box) -> Iterator[int]:
        """The checked elements that have a box within their reach."""
        for spot in self.crowd.all_in(grown(box, self._farthest + PLATE_REACH)):
            own = self._examined.get(spot.part.step_id)
            if own is not None and spot.point:
                reach = max([spot.influence, *(max(one.reach, one.horizon) for one in own)])
                if meet(box, around(spot.point, reach + PLATE_REACH)):
                    yield spot.part.step_id

    def _rods_on(self, part: Part) -> list[Spot]:
        """The rods that may stand in or lift a member, or pass through any other part."""
        near = self.crowd.all_in(part.box) if part.box else []
        if isinstance(part, Member):
            return near + self.crowd.lifting(part)
        return [spot for spot in near if spot.line and metal_on(spot.line, [part])]

    def _measured_against(self, part: Part) -> Iterator[int]:
        """The elements whose rods may be found or measured otherwise for a part's being there."""
        yield from (spot.part.step_id for spot in self._rods_on(part))
        if isinstance(part, Member) and part.box:
            yield from self._relying_on(part.box)
            # A mere bolt is an anchor only while it is in concrete.
            metal = self._scene.metal.overlapping(part.box)
            yield from (other.step_id for other in metal if other.source is self._scene.main)

    def _replace(self, step_ids: Collection[int]) -> set[int]:
        outdated = self.affected(step_ids)
        before = [self._scene.known(step_id) for step_id in step_ids]
        for step_id in step_ids:
            self._scene.remove(step_id)
        self._reread_fixtures(step_ids)
        for entity in filter(None, map(self._entity, step_ids)):
            self._reread(entity)
        parts = filter(None, (*before, *map(self._scene.known, step_ids)))
        near = {*step_ids, *(other for part in parts for other in self._measured_against(part))}
        strangers = {step_id for step_id in near if step_id not in self.crowd.spots}
        for step_id in near:
            entity = self._entity(step_id)
            candidate = self.inventory.candidate(entity) if entity is not None else None
            self.crowd.put(step_id, locate(self._scene, candidate) if candidate else [])
        self.forget()
        anchors = {step_id for step_id in near if step_id in self.crowd.spots}
        outdated |= anchors | self.affected({*step_ids, *(strangers & anchors)})
        # A bolt that has left the concrete is no anchor any more.
        outdated |= near & self._examined.keys()
        for step_id in outdated:
            self._examined.pop(step_id, None)
        self._examine([step_id for step_id in outdated if step_id in self.crowd.spots])
        return outdated

    def _reread(self, entity: Entity) -> None:
        scene = self._scene
        if host := self.inventory.host(entity):
            scene.loosen(scene.add_concrete(scene.main, host))
        if entity.id() in self.crowd.fixtures or self.inventory.is_metalwork(entity):
            scene.add(scene.metal, scene.main, entity)
        if self.inventory.is_grout(entity):
            scene.add(scene.grout, scene.main, entity)
        if self.inventory.is_service(entity):
            scene.add(scene.services, scene.main, entity)

    def _reread_fixtures(self, step_ids: Collection[int]) -> None:
        before = {step_id: self._fixtures.pop(step_id, None) for step_id in step_ids}
        for entity in filter(None, map(self._entity, step_ids)):
            if fixture := self.inventory.fixture(entity):
                self._fixtures[entity.id()] = fixture
        if any(fixture != self._fixtures.get(step_id) for step_id, fixture in before.items()):
            self.crowd.fixtures.clear()
            self._spread_fixtures(self._fixtures[step_id] for step_id in sorted(self._fixtures))

    def _entity(self, step_id: int) -> Entity | None:
        return find_entity(self.model.file, step_id)

    def _anchor_ids(self) -> Iterator[int]:
        return (step_id for step_id in self.crowd.spots if self.crowd.rods_of(step_id))

    def _carried_fixtures(self) -> Iterator[int]:
        """The fixtures that have anchors through them, or through one of their parts."""
        for step_id, fixture in self._fixtures.items():
            parts = map(self._scene.part, self.inventory.members_of(fixture.element))
            if any(map(self.crowd.through, parts)):
                yield step_id

    def _spread_fixtures(self, fixtures: Iterable[Fixture]) -> None:
        """A load on an assembly acts on whichever of its parts the anchors pass through."""
        for fixture in fixtures:
            for entity in self.inventory.members_of(fixture.element):
                known = self.crowd.fixtures.get(entity.id())
                self.crowd.fixtures[entity.id()] = _both(known, fixture) if known else fixture
                self._scene.add(self._scene.metal, self._scene.main, entity)

    def _messages(self) -> Iterable[Message]:
        for source in self._scene.sources:
            yield from source.model.messages
        if self._measured:
            idle = self._fixtures.keys() - set(self._carried_fixtures())
            yield from self.remarks(set(self._anchor_ids()), idle)


def _lots(items: Sequence[_T]) -> Iterator[tuple[Sequence[_T], float]]:
    """As many items as are done in step, and the share that came before them."""
    size = min(len(items) // 20 + 1, 256)
    for start in range(0, len(items), size):
        yield items[start : start + size], start / len(items)


def _both(first: Fixture, second: Fixture) -> Fixture:
    taken = {load.case for load in first.loads}
    more = [x._replace(case=f"{x.case} (2)") if x.case in taken else x for x in second.loads]
    return Fixture(first.element, (*first.loads, *more), first.messages + second.messages)


_STRAY = warning("stray-rod", en="A rod that enters concrete.", ja="コンクリートに入っている棒材。")
NO_ANCHORS = info(
    "no-anchors",
    en="No anchor was found. Name the anchors with Anchor_Design or with an [[anchors]] rule in "
    "the project file. `ifcanchor init` lists the steel rods that enter concrete.",
    ja="アンカーが見つかりません。Anchor_Design か、プロジェクトファイルの [[anchors]] で指定して"
    "ください。コンクリートに入っている棒材は `ifcanchor init` で一覧にできます。",
)
PLATE_WITHOUT_ANCHORS = incomplete(
    "plate-without-anchors",
    en="{plate} has a Fixture_Load, but no anchor in concrete passes through it, so nothing "
    "carries that load.",
    ja="{plate} に Fixture_Load がありますが、コンクリートに定着したアンカーが通っていないため、"
    "この荷重は検討されていません。",
)
