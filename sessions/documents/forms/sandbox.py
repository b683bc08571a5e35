"""Evaluate a form's tags. A form is a file from anywhere, so it can read its fields and do nothing else."""

import traceback
from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from typing import Any

from jinja2 import TemplateError, Undefined, nodes, pass_context
from jinja2.filters import FILTERS as DEFAULT_FILTERS
from jinja2.runtime import Context, LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.documents.forms.fields.lookup import Fields, Unknown, Usage
from sessions.documents.forms.fields.values import Absent, Amount, Data, Day, Foreign, Number, Picture
from sessions.documents.forms.limits import Allowance, runaway
from sessions.documents.forms.source import Source
from sessions.documents.model.cells import escape_unprintable

# How a kind of file writes a value. It is given text, a number or a picture.
Writer = Callable[[str | Number | Picture], str]

_JINJA_FILTERS = (
    *("abs", "batch", "count", "d", "default", "first", "float", "format", "int", "join", "last", "length"),
    *("list", "lower", "map", "max", "min", "reject", "rejectattr", "replace", "reverse", "round", "select"),
    *("selectattr", "sort", "string", "sum", "trim", "unique", "upper"),
)
_OWN_FILTERS: dict[str, Callable[..., object]] = {
    **dict.fromkeys(("e", "escape", "safe"), lambda value: value),  # Text is always escaped, and only once.
    **dict.fromkeys(("width", "宽度"), lambda picture, width: picture._replace(width=float(width))),
}
FILTERS = (*_JINJA_FILTERS, *_OWN_FILTERS)
_TEXT_METHODS = ("endswith", "lower", "replace", "split", "startswith", "strip", "upper")
GROUP_METHODS = ("get", "items", "keys", "values")
_DATE_PARTS = {"year": "year", "month": "month", "day": "day", "年": "year", "月": "month", "日": "day"}
_AMOUNT_PARTS = {"number": "number", "unit": "unit", "数值": "number", "单位": "unit"}
PARTS_OF_VALUES = (*_TEXT_METHODS, *_DATE_PARTS, *_AMOUNT_PARTS)
_FAULTS = (TemplateError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError, AssertionError)


class Sandbox(ImmutableSandboxedEnvironment):
    """It serves one filling of one form."""

    intercepted_binops = frozenset(("+", "-", "*", "/", "//", "%"))

    def __init__(self, values: Data, procedure: Procedure | None = None) -> None:
        super().__init__(undefined=Unknown, optimized=False, keep_trailing_newline=True)
        self.usage, self._allowance = Usage(procedure), Allowance()
        self._fields = Fields("form", values, self.usage)
        self.globals = {"range": range}
        self.filters = {name: self._guarded(DEFAULT_FILTERS[name]) for name in _JINJA_FILTERS} | _OWN_FILTERS
        self.filters |= {"_turns": self._allowance.turns, "_result": self._allowance.result}
        self.tests["none"] = lambda value: value is None or isinstance(value, Absent)

    def fill(self, source: Source, write: Writer) -> str:
        self.finalize = _at_run_time(lambda value: write(self._printable(value)))
        chunks = []
        try:
            tree = _Counted().visit(source.parse()).set_environment(self)
            for chunk in self.from_string(tree).generate(
                {key: self._fields[key] for key in self._fields.names}
            ):
                self._allowance.write(len(chunk))
                chunks.append(chunk)
        except Problem as problem:
            raise problem.at(key=source.tag_at(_line_of(problem))) from None
        except (
            RecursionError,
            SyntaxError,
            MemoryError,
        ):  # Python refuses blocks that are nested too deeply.
            raise runaway() from None
        except _FAULTS as error:
            raise Problem("forms.cannot_compute").at(key=source.tag_at(_line_of(error))) from error
        return "".join(chunks)

    def _printable(self, value: object) -> str | Number | Picture:
        self._allowance.step()
        if isinstance(value, Foreign):
            self.usage.foreign.append(str(value._undefined_name))
        if isinstance(value, Picture):
            self._allowance.draw()
            return value
        if isinstance(value, list | tuple):
            return "\n".join(str(self._printable(item)) for item in value)
        if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
            return Number(str(value))
        if not isinstance(value, str | bool | Undefined | Fields | None):
            raise Problem("forms.cannot_compute")
        text = escape_unprintable(str(Absent() if value is None else value))
        return value if isinstance(value, str) and text == str(value) else text

    def getattr(self, obj: Any, attribute: str) -> Any:
        return self.getitem(obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        """A table or a point that this session lacks has no value. A name that is no field is refused."""
        if isinstance(obj, Undefined):
            return obj[argument]
        if isinstance(argument, int) and isinstance(obj, list | tuple | str):
            return obj[argument] if -len(obj) <= argument < len(obj) else Absent()
        if isinstance(obj, Fields | dict) and argument in obj:
            return obj[argument]
        if isinstance(obj, Day) and argument in _DATE_PARTS:
            return getattr(obj.date, _DATE_PARTS[argument]) if obj.date else ""
        if isinstance(obj, Amount) and argument in _AMOUNT_PARTS:
            return getattr(obj, _AMOUNT_PARTS[argument])
        methods = _TEXT_METHODS if isinstance(obj, str) else GROUP_METHODS if isinstance(obj, Fields) else ()
        if argument in methods or isinstance(obj, LoopContext):
            return super().getattr(obj, argument)
        if isinstance(obj, list) and isinstance(argument, str):
            raise Problem("forms.is_list")
        return Unknown(obj=obj, name=argument)

    def call(__self, __context: Context, __obj: Any, *args: Any, **kwargs: Any) -> Any:
        __self._allowance.before_call(getattr(__obj, "__self__", None), (*args, *kwargs.values()))
        return super().call(__context, __obj, *args, **kwargs)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if isinstance(left, Absent) or isinstance(right, Absent):
            return Absent()
        if operator == "*":
            self._allowance.before_repeating(left, right)
        if operator == "%" and isinstance(left, str):
            self._allowance.before_formatting(left, right)
        left, right = (Decimal(str(each)) if isinstance(each, float) else each for each in (left, right))
        result = self._allowance.result(super().call_binop(context, operator, left, right))
        return Number(result) if isinstance(result, Decimal) else result

    def _guarded(self, function: Any) -> Any:
        position = 1 if hasattr(function, "jinja_pass_arg") else 0  # of the value, among the arguments

        @wraps(function)
        def guarded(*args: Any, **kwargs: Any) -> object:
            value, arguments = args[position], (*args[position + 1 :], *kwargs.values())
            self._allowance.before_call(value, arguments)
            if function is DEFAULT_FILTERS["format"]:
                if any(isinstance(each, Absent) for each in arguments):
                    return Absent()
                self._allowance.before_formatting(value, arguments)
            if isinstance(value, Absent) and function in (DEFAULT_FILTERS["int"], DEFAULT_FILTERS["float"]):
                return value  # These filters would print 0.
            return self._allowance.result(function(*args, **kwargs))

        return guarded


def _at_run_time(finalize: Callable[[object], str]) -> Callable[..., str]:
    """Jinja would otherwise write a constant while it compiles, outside the loop or the `if` around it."""
    return pass_context(lambda context, value: finalize(value))


class _Counted(NodeTransformer):
    """Let the allowance see every loop, and every value that could have grown."""

    def generic_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        node = super().generic_visit(node)
        if isinstance(node, nodes.Filter) and node.name not in FILTERS:
            raise Problem("forms.unknown_filter", name=node.name)
        if isinstance(node, nodes.For):
            node.iter = _through("_turns", node.iter)
        is_built = isinstance(node, nodes.Concat | nodes.Call | nodes.List | nodes.Dict)
        if is_built or (isinstance(node, nodes.Tuple) and node.ctx == "load"):
            return _through("_result", node)
        return node


def _through(name: str, node: nodes.Node) -> nodes.Filter:
    return nodes.Filter(node, name, [], [], None, None, lineno=node.lineno)


def _line_of(error: Exception) -> int:
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == "<template>"]
    return lines[-1] if lines else getattr(error, "lineno", 0)
