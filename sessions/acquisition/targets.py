"""Where a reading can be sent: to a procedure's column or step, or to the room's conditions."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calc.model.procedure import Procedure
from calc.quantities.units import STANDARDISED_KINDS, QuantityKind
from sessions.acquisition.room import ROOM_FEEDS
from sessions.file.header import ROOM
from sessions.procedures import library
from sessions.text.names import check_name
from sessions.words import capitalise, has_text, say_in


class FeedTarget(NamedTuple):
    unit_kind: QuantityKind
    label: str
    procedures: tuple[str, ...] = ()  # The titles of those that use it. The room's targets have none.


def feed_targets(procedures: Iterable[Procedure] = (), lang: str | None = None) -> dict[str, FeedTarget]:
    """The targets of these procedures, or else of all, under the names that the bench file uses."""
    targets: dict[str, FeedTarget] = {}
    for description in procedures or library.available():
        for feed, target in _targets_of(description, lang):
            first = targets.get(feed, target)
            users = dict.fromkeys((*first.procedures, description.title))
            targets[feed] = first._replace(procedures=tuple(users))
    room = {ROOM_FEEDS[key]: FeedTarget(kind, say_in(lang, f"field.{key}")) for key, kind in ROOM.items()}
    return targets | room


def _targets_of(description: Procedure, lang: str | None) -> Iterator[tuple[str, FeedTarget]]:
    for slot in description.slots:
        for column in slot.form.columns:
            feed = column.feed.format(table=slot.name)
            if feed != column.feed:  # Each table has a feed of its own.
                title = say_in(lang, f"table.{slot.form.kind}.{slot.name}")
                yield feed, FeedTarget(column.kind, say_in(lang, "wiring.standard_of", table=title))
            elif feed:
                word = f"wiring.target.{feed}"  # Some columns' labels are unclear outside their table.
                label = say_in(lang, word if has_text(word) and not column.own_label else column.label)
                kind = "flow" if column.kind in STANDARDISED_KINDS else column.kind  # as a feed's unit is
                yield feed, FeedTarget(kind, capitalise(label))
    kinds = {observation.key: observation.kind for observation in description.observations}
    for step in description.steps:
        if step.feed and step.observation in kinds:
            yield (
                step.feed,
                FeedTarget(kinds[step.observation], check_name(description, step.observation, lang)),
            )
