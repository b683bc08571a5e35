"""The shapes of table. Each has its own order of entry, aggregation of runs, and layout."""

from functools import lru_cache

from calc.model.form import Form, ShapeName
from calc.shapes.base import Shape
from calc.shapes.curve import Curve
from calc.shapes.repeated import Repeated
from calc.shapes.up_down import UpDown

_SHAPES: dict[ShapeName, type[Shape]] = {"repeated": Repeated, "up-down": UpDown, "curve": Curve}


@lru_cache(maxsize=64)
def shape_of(form: Form) -> Shape:
    if form.shape == "cycles":
        from calc.shapes.cycles import Cycles  # Only a laboratory's own procedures have it.

        return Cycles(form)
    return _SHAPES[form.shape](form)
