"""A session's copy of its procedure's file. It is under the session's seal, like every other key."""

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.file import values
from sessions.file.definition.reader import read_definition
from sessions.file.keys import Tree, at_key


def read_copy(tree: Tree) -> Procedure:
    lines = tree["definition"]["lines"]
    if not isinstance(lines, list) or not {*map(type, lines)} <= {str}:
        raise Problem("definition.bad_copy", cause=Problem("definition.not_list", key="lines"))
    try:
        procedure = read_definition("\n".join(lines))
    except Problem as cause:
        raise Problem("definition.bad_copy", cause=cause) from None
    with at_key("procedure"):
        values.choice(tree.get("procedure"), [procedure.name], "field.procedure")
    return procedure
