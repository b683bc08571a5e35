"""The checks of a laboratory's procedure, and the steps in which the guide leads through them."""

from typing import Literal

from calc.model.procedure import Check, Observation, Step
from calc.problem import Problem, Word, own_word
from sessions.file import values
from sessions.file.definition.entry import LONGEST_SENTENCE, WORD_KEYS, Entry, check_unique
from sessions.words import LANGUAGES, say_in

MOST_CHECKS = MOST_STEPS = 30
_CHECK_KEYS = ("key", "optional", "limit", "clause", *WORD_KEYS)
_STEP_KEYS = ("key", "when", "wait", "table", "check", "clause", *WORD_KEYS)
_TIMES: dict[str, Literal["before", "point", "turn", "after"]] = {
    "before": "before",
    "point": "point",
    "turn": "turn",
    "after": "after",
}
_LONGEST_TIMED, _LONGEST_WAIT = 3600, 30 * 86400  # seconds


class Guide:
    """`kinds` says of each kind of table whether it goes up and down."""

    def __init__(self, top: Entry, kinds: dict[str, bool]) -> None:
        self._kinds = kinds
        self.words: dict[str, Word] = {}
        self.clauses: dict[str, str] = {}
        self.checks: list[Check] = []
        self.observations: list[Observation] = []
        self.steps: list[Step] = []
        for entry in top.entries("checks", _CHECK_KEYS, MOST_CHECKS):
            self._add_check(entry)
        for entry in top.entries("steps", _STEP_KEYS, MOST_STEPS):
            self._add_step(entry)
        self._ask_for_other_checks()

    def _new_key(self, entry: Entry, topic: str, key: str) -> str:
        check_unique(entry, "key", key, [key] if f"{topic}.{key}" in self.words else [])
        if clause := entry.text("clause"):
            self.clauses[key] = clause
        return key

    def _add_check(self, entry: Entry) -> None:
        """A check with a limit has a measured value, which decides it."""
        key = self._new_key(entry, "check", check_unique(entry, "key", entry.key("key"), ["volume_set"]))
        self.words[f"check.{key}"] = entry.words()
        self.checks.append(Check(key, entry.flag("optional")))
        if not (limit := entry.read("limit", values.quantity, None)):
            return
        if limit.unit.kind == "other" or limit.value <= 0:
            raise entry.problem("limit", "definition.check_limit", text=str(limit))
        measured = self._new_key(entry, "check", f"{key}_value")
        texts = zip(LANGUAGES, entry.texts(), strict=True)
        named = (say_in(lang, "definition.measured", name=text) for lang, text in texts)
        self.words[f"check.{measured}"] = own_word(*named)
        observation = Observation(measured, limit.unit.kind, lambda *_: limit, check=key, proves_check=True)
        self.observations.append(observation._replace(required=True))

    def _add_step(self, entry: Entry) -> None:
        key = self._new_key(entry, "step", entry.key("key"))
        self.words[f"step.{key}"] = entry.words(LONGEST_SENTENCE)
        english, chinese = entry.texts(LONGEST_SENTENCE)
        self.words[f"wait.{key}"] = own_word(english.rstrip("."), chinese.rstrip("。"))
        when = _TIMES[entry.choice("when", list(_TIMES), "before")]
        kinds = [kind for kind, is_up_down in self._kinds.items() if is_up_down or when != "turn"]
        if not kinds:
            raise entry.problem("when", "definition.only_up_down", key='when = "turn"')
        kind = entry.choice("table", kinds) if "table" in entry else ""
        check = entry.choice("check", [each.key for each in self.checks]) if "check" in entry else ""
        seconds = entry.read("wait", _read_seconds) or 0
        is_timed = seconds <= _LONGEST_TIMED or bool(check)
        step = Step(key, when, seconds if is_timed else 0, kind, check, self._measured_in(check))
        self.steps.append(step._replace(is_untimed_wait=not is_timed))

    def _measured_in(self, check: str) -> str:
        return next((each.key for each in self.observations if each.check == check), "")

    def _ask_for_other_checks(self) -> None:
        """A check that no step names is asked first, by its own words."""
        asked = {step.check for step in self.steps}
        first = []
        for check in (check.key for check in self.checks if check.key not in asked):
            key = f"{check}_check" if f"step.{check}" in self.words else check
            self.words[f"step.{key}"] = self.words[f"check.{check}"]
            first.append(Step(key, check=check, observation=self._measured_in(check)))
        self.steps[:0] = first


def _read_seconds(value: object) -> int:
    wait = values.quantity(value, "time")
    if not 1 <= wait.si <= _LONGEST_WAIT:
        raise Problem("value.impossible", text=str(wait), low=1, high=_LONGEST_WAIT, unit="s")
    return round(wait.si)
