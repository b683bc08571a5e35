"""The Details page: the header of the paper record, the set-up, and each table's class and range."""

from decimal import Decimal
from functools import partial

from calc.model.calibration import Table
from calc.model.procedure import Preset, Setting
from calc.quantities.numerals import parse_number, split_numbers
from calc.quantities.units import Unit
from calc.shapes import shape_of
from sessions.editing import as_left, resolution
from sessions.editing.edits import Edit, Put
from sessions.file import header, values
from sessions.file.keys import KeyPath, lookup
from sessions.text.names import span_text, table_title
from sessions.words import say
from tui.dialogs.setup_fields import (
    class_field,
    parse_class,
    parse_quantity,
    parse_setting,
    preset_field,
    setting_field,
)
from tui.session.actions.details import follow_details
from tui.session.pages.page import FormPage, FormRow, section
from tui.text import DIM

_JOB_KEYS = ("certificate", "date", "customer", "customer_address")  # Every job needs them, so they lead.


class DetailsPage(FormPage):
    def rows(self) -> list[FormRow]:
        rows = section(say("form.job"), [self._record(key) for key in _JOB_KEYS])
        device = [self.row(("device", key), say(f"field.{key}")) for key in header.DEVICE]
        rows += section(say("form.device"), device)
        for i, table in enumerate(self.state.session.calibration.tables):
            rows += section(table_title(table), [self._with_partner(row) for row in self._table(i, table)])
        record = [self._record(key) for key in header.RECORD if key not in _JOB_KEYS]
        return rows + section(say("form.setup"), self._setup()) + section(say("form.record"), record)

    def _store(self, key: str, text: str) -> None:
        before = self.state.session
        super()._store(key, text)
        follow_details(self.state, before)

    def paste(self, text: str) -> None:
        """Cells from a spreadsheet go where their labels say. A row without labels fills the next fields."""
        block = text.strip("\r\n")
        if "\t" in block or "\n" in block:
            from tui.session.actions.importing import paste_header  # The importer is slow to load.

            self.commit_typing()
            if paste_header(self.state, block) or self._paste_in_turn(block):
                return
        super().paste(text)

    def _paste_in_turn(self, block: str) -> bool:
        keys = [row.field.key for row in self.rows()]
        pairs = list(zip(self.rows()[keys.index(self.fields.current.key) :], block.split("\t"), strict=False))
        fits = len(pairs) > block.count("\t") and "\n" not in block
        if not fits or not all(row.field.key.startswith(("record.", "device.")) for row, _ in pairs):
            return False
        self.state.edit([edit for row, cell in pairs if cell.strip() for edit in row.edits(cell.strip())])
        return True

    def _record(self, key: str) -> FormRow:
        path, label = ("record", key), say(f"field.{key}")
        if key in header.DATES:
            return self.row(path, label, values.date, say("form.date"))
        if key == "interval_months":
            row = self.row(path, label, lambda text: values.count(text, 0, 240), say("form.interval"))
            return row.with_field(placeholder=str(self.state.session.calibration.procedure.months))
        return self.row(path, label)

    def _setup(self) -> list[FormRow]:
        session, rows = self.state.session, []
        procedure, setup = session.calibration.procedure, session.calibration.setup
        for setting in procedure.settings_in_use(setup):
            rows += [self._preset(each) for each in procedure.presets if _first_setting(each) == setting.key]
            value = str(setup[setting.key]) if setting.choices else session.text("setup", setting.key)
            row = FormRow(setting_field(setting, value), partial(self._setting_edits, setting))
            rows.append(row.with_field(key=f"setup.{setting.key}", placeholder=setting.default or ""))
        return rows

    def _setting_edits(self, setting: Setting, text: str) -> list[Edit]:
        """Most defaults are written into the file. Changing a value removes the uncertainty stated for it."""
        session = self.state.session
        default = None if setting.required else setting.default
        value = parse_setting(setting, text) if text else default
        if value and value == session.text("setup", setting.key):
            return []
        is_implied = setting.since_format > 1 and value == setting.default
        edits: list[Edit] = [Put(("setup", setting.key), None if is_implied else value)]
        new_setup = {**session.calibration.setup, setting.key: value}
        for other in session.calibration.procedure.settings_in_use(new_setup):
            if other.uncertainty_of == setting.key:
                edits.append(Put(("setup", other.key), None))
            elif other.when and other.when[0] == setting.key and not session.text("setup", other.key):
                edits.append(Put(("setup", other.key), other.default))
        return edits

    def _preset(self, preset: Preset) -> FormRow:
        def edits(option: str) -> list[Edit]:
            settings = preset.options.get(option, {})
            return [Put(("setup", key), values.quantity_text(value)) for key, value in settings.items()]

        return FormRow(preset_field(preset, self.state.session.calibration.option_of(preset)), edits)

    def _with_partner(self, row: FormRow) -> FormRow:
        return FormRow(
            row.field, lambda text: list(as_left.with_partner(self.state.session, row.edits(text)))
        )

    def _table(self, t: int, table: Table) -> list[FormRow]:
        form, shape, path = table.form, shape_of(table.form), ("tables", t)
        unit = table.units[shape.range_column.key]

        def parse_range(text: str) -> str:
            return values.span_text(values.span(text, unit.kind))

        span = self.row((*path, "range"), say("field.range"), parse_range, say("form.range"))
        rows = [self._class(path, table), span.with_field(value=span_text(table.span), unit=unit.label)]
        if form.has_limits:
            mpe = self.row((*path, "mpe"), say("form.own_mpe"), hint=say("form.own_mpe_hint"))
            rows.append(mpe.with_field(unit=""))
        if form.model.indication or any(resolution.stated_steps(table)):
            rows.append(self._resolution(t, table, table.units[shape.display_column.key]))
        if "repeat" in shape.table_keys:
            rows += self._dial(path, table, table.units[shape.repeat_column])
        rows.append(self._cmc(path, table))
        if table.phase == "as-left":
            rows.insert(
                0, self.row((*path, "adjustment"), say("field.adjustment"), hint=say("adjusted.hint"))
            )
        return rows

    def _class(self, path: KeyPath, table: Table) -> FormRow:
        form, stated = table.form, str(table.accuracy_class or "")
        classes = sorted({*form.tolerance.all_classes, stated} - {""}, key=Decimal)
        row = self.row((*path, "class"), "", partial(parse_class, form))
        if not form.tolerance.classes:
            return self.row(
                (*path, "class"), say("field.class"), partial(parse_class, form), say("definition.class_hint")
            )
        return row._replace(
            field=class_field(row.field.key, stated, classes if form.has_limits else ["", *classes])
        )

    def _resolution(self, t: int, table: Table, unit: Unit) -> FormRow:
        def edits(text: str) -> list[Edit]:
            step = resolution.read_step(text, unit) if text else None
            return [*resolution.set_for_table(t, table, step)]

        row = self.row(("tables", t, "resolution"), say("field.resolution"))
        row = FormRow(row.field._replace(hint=say("form.resolution"), unit=unit.label), edits)
        if any(point.resolution for point in table.points):
            steps = resolution.steps_text(resolution.stated_steps(table))
            return row.with_field(value=say("form.by_point", steps=steps), hint=say("form.by_point_hint"))
        return row

    def _cmc(self, path: KeyPath, table: Table) -> FormRow:
        row = self.row((*path, "cmc"), say("field.cmc"), hint=say("cmc.of_table"))
        if isinstance(lookup(self.state.session.tree, (*path, "cmc")), list):
            sizes = (f"{span_text(each.span)} {each.expanded.size_text}".strip() for each in table.cmc)
            return row.with_field(value="; ".join(sizes))
        return row.with_field(unit="")

    def _dial(self, path: KeyPath, table: Table, unit: Unit) -> list[FormRow]:
        series_hint = say("form.series", unit=unit.label)
        parse_division = partial(parse_quantity, kind=unit.kind)
        series = self.row((*path, "repeat", "readings"), say("field.repeat"), _parse_series, series_hint)
        nominal_unit = table.units["nominal"].label
        point = self.row(
            (*path, "repeat", "at"),
            say("form.repeat_at"),
            _parse_reading,
            say("form.in_unit", unit=nominal_unit),
        )
        return [
            self.row((*path, "division"), say("field.division"), parse_division).with_field(unit=unit.label),
            self.row((*path, "serial"), say("field.serial")),
            point.with_field(note=[(f"  {nominal_unit}", DIM)]),
            series.with_field(
                value=" ".join(f"{reading:f}" for reading in table.repeat), note=[(f"  {unit.label}", DIM)]
            ),
        ]


def _first_setting(preset: Preset) -> str:
    """The preset is shown just above this setting."""
    return next(key for answers in preset.options.values() for key in answers)


def _parse_reading(text: str) -> object:
    return values.to_stored(parse_number(text))


def _parse_series(text: str) -> list[object]:
    """A comma separates readings only if each has a decimal point, because 15,2 may be one number."""
    parts = split_numbers(text, "(?:[;/、 ]|, )+")
    divided = (part.split(",") if all("." in each for each in part.split(",")) else [part] for part in parts)
    return [_parse_reading(each) for part in divided for each in part if each]
