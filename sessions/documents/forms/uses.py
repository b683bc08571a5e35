"""The fields that a form names, found without filling it. So one inside a rare `if` is found too."""

from typing import NamedTuple

from jinja2 import nodes

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.documents.forms.fields.lookup import unknown_field
from sessions.documents.forms.fields.names import Name, names_in
from sessions.documents.forms.sandbox import FILTERS, GROUP_METHODS, PARTS_OF_VALUES
from sessions.documents.forms.source import Source

_KEEP_THE_LIST = ("list", "reject", "rejectattr", "reverse", "select", "selectattr", "sort", "unique")
_ASK_IF_DEFINED = ("default", "d", "defined", "undefined")


class Held(NamedTuple):
    """What an expression holds."""

    group: str  # "" for a plain value
    lists: int = 0  # how many lists stand around that group


class Use(NamedTuple):
    group: str
    name: Name
    asked: str  # its key, or a Chinese name
    as_written: str  # with what leads to it, such as point.text.U


Scope = dict[str, Held | None]  # The names that the form itself gives. None is for what cannot be told.


class Uses:
    def __init__(self, procedure: Procedure | None = None) -> None:
        self._procedure = procedure
        self.fields: list[Use] = []
        self.faults: list[Problem] = []

    def read(self, source: Source) -> None:
        self._source = source
        tree = source.parse()
        # A laboratory's own key cannot be known here. A form may use one if it allows for its absence.
        asking = (each for each in tree.find_all((nodes.Filter, nodes.Test)) if each.name in _ASK_IF_DEFINED)
        self._optional = {_last_name(each.node) for each in asking}
        self._walk(tree, {"range": None, "loop": None})

    def _fault(self, problem: Problem, node: nodes.Node) -> None:
        self.faults.append(problem.at(key=self._source.tag_at(node.lineno)))

    def _walk(self, node: nodes.Node, scope: Scope) -> None:
        if isinstance(node, nodes.For):
            inner = scope | _bound(node.target, _item(self._held(node.iter, scope)))
            for child in node.iter_child_nodes(exclude=("iter", "target")):
                self._walk(child, inner)
        elif isinstance(node, nodes.Assign):
            scope |= _bound(node.target, self._held(node.node, scope))
        elif isinstance(node, nodes.Output):
            for child in node.nodes:
                if (held := self._held(child, scope)) and held.group:
                    self._fault(Problem("forms.is_group"), child)
        elif isinstance(node, nodes.Expr):
            self._held(node, scope)
        else:
            for child in node.iter_child_nodes():
                self._walk(child, scope)

    def _held(self, node: nodes.Node, scope: Scope) -> Held | None:
        if isinstance(node, nodes.Name):
            return scope[node.name] if node.name in scope else self._member(Held("form"), node.name, node)
        inner = getattr(node, "node", None)
        outer = self._held(inner, scope) if inner else None
        for child in node.iter_child_nodes(exclude=("node",)):
            self._walk(child, scope)
        if name := _last_name(node):
            return self._member(outer, name, node) if outer else None
        if isinstance(node, nodes.Getitem):
            return outer if isinstance(node.arg, nodes.Slice) else _item(outer)
        return self._filtered(node, outer) if isinstance(node, nodes.Filter) else None

    def _filtered(self, node: nodes.Filter, outer: Held | None) -> Held | None:
        if node.name not in FILTERS:
            self._fault(Problem("forms.unknown_filter", name=node.name), node)
        if node.name in ("first", "last"):
            return _item(outer)
        if outer and node.name == "batch":
            return outer._replace(lists=outer.lists + 1)
        return outer if node.name in _KEEP_THE_LIST else None

    def _member(self, outer: Held, asked: str, node: nodes.Node) -> Held | None:
        known = names_in(outer.group, self._procedure) if outer.group and not outer.lists else {}
        if name := known.get(asked):
            group = name.inside or outer.group
            self.fields.append(Use(group, name, asked, _written(node)))
            return Held(name.group, int(name.is_list))
        if asked not in (*self._optional, *(GROUP_METHODS if outer.group else PARTS_OF_VALUES)):
            self._fault(Problem("forms.is_list") if outer.lists else unknown_field(asked, known), node)
        return None


def _last_name(node: nodes.Node | None) -> str:
    """Of `a.b` and of `a["b"]` it is b."""
    if isinstance(node, nodes.Getitem) and isinstance(node.arg, nodes.Const):
        return node.arg.value if isinstance(node.arg.value, str) else ""
    if isinstance(node, nodes.Getattr):
        return node.attr
    return node.name if isinstance(node, nodes.Name) else ""


def _written(node: nodes.Node) -> str:
    if isinstance(node, nodes.Getattr | nodes.Getitem):
        if name := _last_name(node):
            return f"{_written(node.node)}.{name}"
        index = getattr(node, "arg", None)
        return f"{_written(node.node)}[{index.value if isinstance(index, nodes.Const) else '…'}]"
    return node.name if isinstance(node, nodes.Name) else "…"


def _item(held: Held | None) -> Held | None:
    return held._replace(lists=held.lists - 1) if held and held.lists else None


def _bound(target: nodes.Node, held: Held | None) -> Scope:
    if isinstance(target, nodes.Name):
        return {target.name: held}
    return dict.fromkeys(name.name for name in target.find_all(nodes.Name))
