"""A form's text as Jinja reads it. Each tag starts a line of its own, so that a fault can name its tag."""

import re
from collections.abc import Iterable

from jinja2 import Environment, TemplateSyntaxError, nodes

from calc.problem import Problem
from sessions.documents.forms.limits import MAX_TAGS
from sessions.documents.forms.tags import TAG

# A form may print, choose, repeat and name a value. It may not define a macro or read another file.
_ALLOWED = (
    *(nodes.Template, nodes.Output, nodes.If, nodes.For, nodes.Assign, nodes.Name, nodes.Literal),
    *(nodes.Getattr, nodes.Getitem, nodes.Slice, nodes.Call, nodes.Filter, nodes.Test, nodes.CondExpr),
    *(nodes.BinExpr, nodes.UnaryExpr, nodes.Concat, nodes.Compare, nodes.Operand, nodes.Keyword, nodes.Pair),
)
_SHOWN_LENGTH = 80


class Source:
    def __init__(self, pieces: Iterable[tuple[str, str]]) -> None:
        """Each piece is a place, such as a cell's address, and the text that stands there."""
        self._tags: list[tuple[int, str]] = []  # each tag's line, and how a message names it
        chunks, line = [], 1
        for place, text in pieces:
            position = 0
            for match in TAG.finditer(text):
                before, tag = text[position : match.start()], match[0]
                line += before.count("\n") + 1
                self._tags.append((line, f"{place} {tag[:_SHOWN_LENGTH]}".strip()))
                chunks += [before, re.sub(r"^..[-+]?", "\\g<0>\n", tag, count=1)]
                line, position = line + tag.count("\n"), match.end()
            chunks.append(text[position:])
            line += chunks[-1].count("\n")
        self.text = "".join(chunks)
        if len(self._tags) > MAX_TAGS:
            raise Problem("forms.too_many_fields", most=MAX_TAGS)

    def tag_at(self, line: int) -> str:
        return next((name for start, name in reversed(self._tags) if start <= line), "")

    def parse(self) -> nodes.Template:
        try:
            tree = Environment(keep_trailing_newline=True).parse(self.text)
            refused = next((node for node in tree.find_all(nodes.Node) if not _is_allowed(node)), None)
        except TemplateSyntaxError as error:
            raise _syntax_problem(error.message or "").at(key=self.tag_at(error.lineno)) from None
        except (RecursionError, ValueError):
            raise Problem("forms.runaway") from None
        if refused is not None:
            raise Problem("forms.not_allowed").at(key=self.tag_at(refused.lineno or 0))
        return tree


def _is_allowed(node: nodes.Node) -> bool:
    if isinstance(node, nodes.For) and node.recursive:
        return False
    if isinstance(node, nodes.Getattr) and node.attr.startswith("_"):
        return False
    if isinstance(node, nodes.Name) and node.name == "self":  # Jinja's name for the template
        return False
    return isinstance(node, _ALLOWED) and not isinstance(node, nodes.Pow)


def _syntax_problem(message: str) -> Problem:
    """Jinja's own message is in English, and speaks to programmers."""
    if "end of template" in message and (block := re.search(r"closed is '(\w+)'", message)):
        return Problem("forms.not_ended", block=block[1])
    if re.search("unknown tag '(end|el)", message):
        return Problem("forms.not_begun")
    return Problem("forms.syntax")
