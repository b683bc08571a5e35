"""Fill an Excel form: its cells, its text boxes, and its headers and footers."""

from collections.abc import Iterator

from calc.problem import Problem
from sessions.documents.forms import tags
from sessions.documents.forms.excel import drawings, headers, moving
from sessions.documents.forms.excel import notices as notice_rows
from sessions.documents.forms.excel.cells import CellWriter, plain_text
from sessions.documents.forms.excel.filled_sheet import FilledSheet
from sessions.documents.forms.excel.markup import S, child, is_on
from sessions.documents.forms.excel.rows import moved_formula
from sessions.documents.forms.excel.sheet import Sheet, runs_of
from sessions.documents.forms.excel.styles import Styles
from sessions.documents.forms.notices import Notices
from sessions.documents.forms.package import RELATIONSHIP, Element, Package, remove
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source

_WORKBOOK_ORDER = ("sheets", "functionGroups", "externalReferences", "definedNames", "calcPr")


class ExcelForm:
    """It can be filled once."""

    def __init__(self, package: Package) -> None:
        self._package, self._part = package, package.main_part()
        self._workbook = package.xml(self._part)
        shared = package.related(self._part, "sharedStrings").values()
        self._strings = [string for part in shared for string in package.xml(part).iterchildren(f"{S}si")]
        self._sheets = list(self._read_sheets())
        if not self._sheets:
            raise Problem("forms.damaged")
        self._headers = [each.text or "" for sheet in self._sheets for each in headers.all_of(sheet.root)]
        self.has_header_picture = any("&G" in text.replace("&&", "") for text in self._headers)
        cells = [text for sheet in self._sheets for text in sheet.texts]
        self.text = "\n".join([*cells, *self._headers, *self._texts_of_boxes()])

    def _read_sheets(self) -> Iterator[Sheet]:
        parts = self._package.related(self._part, "worksheet")
        for listed in self._workbook.iterfind(f"{S}sheets/{S}sheet"):
            if part := parts.get(listed.get(f"{{{RELATIONSHIP}}}id", "")):
                is_visible = listed.get("state", "visible") == "visible"
                yield Sheet(listed.get("name", ""), part, self._package.xml(part), is_visible, self._strings)

    def _texts_of_boxes(self) -> Iterator[str]:
        for sheet in self._sheets:
            for pieces in drawings.paragraphs(self._package, sheet):
                yield "".join(piece.text or "" for piece in pieces)

    @property
    def counts_pages(self) -> bool:
        return any("&N" in text for text in self._headers)

    def sources(self) -> list[Source]:
        found = []
        for sheet in self._sheets:
            others = (*headers.sources(sheet.root, sheet.name), *drawings.sources(self._package, sheet))
            found += [sheet.source, *(source for _, source in others)]
        return found

    def fill(self, sandbox: Sandbox, notices: Notices) -> bytes:
        properties = self._workbook.find(f"{S}workbookPr")
        styles = Styles(self._package, self._part)
        writer = CellWriter(styles, properties is not None and is_on(properties.get("date1904")))
        filled = []
        for sheet in self._sheets:
            filled.append(FilledSheet(sheet, sheet.read_filled(sandbox.fill(sheet.source, writer.mark))))
            headers.fill(sheet.root, sheet.name, sandbox)
            drawings.fill(self._package, sheet, sandbox)
        # An empty sheet is not printed, but one with a mark on it would be.
        shown = [each for each in filled if each.sheet.is_visible and each.has_content] or filled[:1]
        print_area = self._print_area(shown[0].sheet)
        printed = notice_rows.printed_area(self._package, shown[0].sheet, print_area)
        texts = (plain_text(runs) for each in shown for row in each.rows for runs in row.cells.values())
        added = shown[0].add_notices(notices.missing_from("".join(texts)), printed)
        self._move_rows(filled)
        if added:
            notice_rows.include(shown[0].sheet, added, printed, print_area)
        for each in filled:
            each.write_cells(self._package, writer, styles)
        for each in shown if notices.marks else ():
            headers.add_marks(each.sheet.root, each.sheet.name, notices.marks)
        self._clear_unfilled_texts()
        self._recalculate_on_opening()
        return self._package.to_bytes()

    def _print_area(self, sheet: Sheet) -> Element | None:
        names = [each.get("name") for each in self._workbook.iterfind(f"{S}sheets/{S}sheet")]
        path = f"{S}definedNames/{S}definedName[@name='_xlnm.Print_Area']"
        return self._workbook.find(f"{path}[@localSheetId='{names.index(sheet.name)}']")

    def _move_rows(self, filled: list[FilledSheet]) -> None:
        maps = {each.sheet.name.lower(): each.row_map() for each in filled}
        have_moved = any(rows.has_moved for rows in maps.values())
        for each in filled:
            if have_moved:
                moving.unshare_formulas(each.sheet)
                moving.move_the_rest(self._package, each.sheet, maps)
            each.place_rows(maps if have_moved else None)
        for name in self._workbook.iterfind(f"{S}definedNames/{S}definedName") if have_moved else ():
            name.text = moved_formula(name.text or "", maps)

    def _clear_unfilled_texts(self) -> None:
        """No cell uses them now. They keep their places, because cells refer to the others by number."""
        for string in self._strings:
            if tags.AS_TYPED.search("".join(run.text for run in runs_of(string))):
                del string[:]
                child(string, "t", ("t",))

    def _recalculate_on_opening(self) -> None:
        """A formula's stored result is the empty form's. LibreOffice would print it as it is."""
        for sheet in self._sheets:
            for cell in sheet.root.iterfind(f"{S}sheetData/{S}row/{S}c[{S}f]"):
                cell.attrib.pop("t", None)
                for result in cell.findall(f"{S}v") + cell.findall(f"{S}is"):
                    remove(result)
        calculation = child(self._workbook, "calcPr", _WORKBOOK_ORDER)
        calculation.set("fullCalcOnLoad", "1")
        calculation.attrib.pop("calcMode", None)
        self._package.drop(self._part, "calcChain")  # It lists the formulas by their old addresses.
