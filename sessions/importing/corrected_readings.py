"""Stage 4: whether a file's readings have their standard's correction already. None may get it twice."""

import re

from calc.engine.corrections import Corrections
from calc.problem import Problem
from calc.quantities.numerals import NUMBER
from sessions.importing.file_table import FileTable
from sessions.importing.match_headings import FileColumn
from sessions.importing.vocabulary import contains_any, mentions, result_words, translations
from sessions.words import LANGUAGES, say_in


def sums_column(table: FileTable) -> FileColumn | None:
    """Our own export has a column of sums, such as "standard flow: 149.78 + 1.50 = 151.28"."""
    headings = translations("correction.heading")
    return next((column for column in table.columns if contains_any(column.heading.text, headings)), None)


def stated_raw(table: FileTable, sums: str, key: str) -> str:
    """The raw reading in such a sum, or "?" if the sum does not give it, or "" if there is no sum."""
    labels = "|".join(re.escape(say_in(lang, table.usable[key].label)) for lang in LANGUAGES)
    found = re.search(rf"(?:^|[;\n] *)(?:{labels}): (\?|{NUMBER})", sums)
    return found[1] if found else ""


def check_correction_is_known(table: FileTable) -> None:
    """If a heading speaks of a correction, the readings beside it may be from before or after that."""
    served = Corrections(table.calibration, table.target).columns_with_table
    if sums_column(table) or not any(key in served for column in table.readings for key in column.keys):
        return
    results = result_words(table.target.form)  # Some procedures have a "correction factor" of their own.
    for column in table.columns:
        names = (table.vocabulary.read(part).name for part in column.heading.parts)
        is_own_result = not column.is_reading and any(name in results for name in names)
        if mentions(column.heading.text, "corrected") and not is_own_result:
            raise Problem("importing.corrected_or_raw").at(table.place(column, table.block.first_line))
