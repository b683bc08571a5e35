"""Find the tags in a form's text, and mend what a word processor or an input method did to them.

A tag is a field, {{ name }}; an instruction, {% if name %}; or a comment, {# text #}.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from calc.problem import Problem

TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}", re.S)  # once it has been tidied

_LONGEST_TAG = 500
_INSIDE = f".{{0,{_LONGEST_TAG}}}?"
AS_TYPED = re.compile(
    rf"[{{｛](?:[{{｛]{_INSIDE}[}}｝]|[%％]{_INSIDE}[%％]|[#＃]{_INSIDE}[#＃])[}}｝]"
    r"|(?P<stray>[{｛][{｛%％#＃]|[}｝]{2})",
    re.S,
)
_QUOTED = re.compile("""("[^"]*"|'[^']*')""")
_QUOTES = str.maketrans("“”„＂‘’＇", '""""' + "'''")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = _FULL_WIDTH | str.maketrans(
    "。【】\u3000\xa0\n\r\t", ".[]     ", "\u200b\u200c\u200d\u2060\ufeff\xad"
)
# An instruction for the whole row, cell or paragraph that it stands in, such as {%tr endfor %}.
_SCOPED = re.compile(r"\{%\s*(tr|tc|p)\s+(.*?)\s*%\}", re.S)
_RICH_PREFIX = re.compile(r"^\{\{(?:r|p|tr|tc) +(?=\w)")  # docxtpl's {{r name }}. No field is rich text.


def tidy(tag: str) -> str:
    """Quoted text keeps its own characters.

    >>> tidy("｛｛\u3000结果表【０】。标题 ～ “（一）” ｝｝")
    '{{ 结果表[0].标题 ~ "（一）" }}'
    """
    parts = _QUOTED.split(tag.translate(_QUOTES))
    plain = "".join(part if n % 2 else part.translate(_PLAIN) for n, part in enumerate(parts))
    return _RICH_PREFIX.sub("{{ ", plain)


def join_tags(runs: Sequence[str]) -> list[str]:
    """Move each tag whole into the run of text in which it starts, and tidy it. Comments are dropped.

    >>> join_tags(["No. {", "{ record.", "certificate }} of", " 2026"])
    ['No. {{ record.certificate }}', '', ' of', ' 2026']
    """
    text, ends = "".join(runs), list(accumulate(map(len, runs)))
    joined = [""] * len(runs)

    def keep(start: int, end: int) -> None:
        while start < end:
            n = bisect_right(ends, start)
            joined[n] += text[start : min(end, ends[n])]
            start = ends[n]

    position = 0
    for match in AS_TYPED.finditer(text):
        tag = tidy(match[0])
        if match["stray"] or "{{" in _QUOTED.sub("", tag[2:]):
            raise Problem(
                "forms.unclosed", text=text[max(match.start() - 20, 0) : match.start() + 40].strip()
            )
        keep(position, match.start())
        joined[bisect_right(ends, match.start())] += "" if tag.startswith("{#") else tag
        position = match.end()
    keep(position, len(text))
    return joined


def take_scoped(text: str, scope: str) -> tuple[str, list[str]]:
    """Return the text without its instructions of this scope, and those as plain instructions.

    >>> take_scoped("{%tr for p in points %}{{ p.k }}", "tr")
    ('{{ p.k }}', ['{% for p in points %}'])
    """
    taken = [f"{{% {match[2]} %}}" for match in _SCOPED.finditer(text) if match[1] == scope]
    return _SCOPED.sub(lambda match: "" if match[1] == scope else match[0], text), taken


def keyword(instruction: str) -> str:
    """The first word of an instruction, such as "for". A field has none."""
    match = re.match(r"\{%[-+]?\s*(\w+)", instruction)
    return match[1] if match else ""


def before_and_after(instructions: Sequence[str]) -> tuple[list[str], list[str]]:
    """In a row that also has fields, the instructions from the first closing one on stand after the row."""
    closing = (n for n, each in enumerate(instructions) if keyword(each).startswith("end"))
    first = next(closing, len(instructions))
    return list(instructions[:first]), list(instructions[first:])


def enclose_themselves(instructions: Sequence[str]) -> bool:
    """Whether they begin and end in one row, such as {%tr if x %} and {%tr endif %} around its text."""
    return keyword(instructions[-1]) == f"end{keyword(instructions[0])}"
