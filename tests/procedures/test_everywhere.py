"""A laboratory's own procedure works wherever the six do, and its words stay its own."""

import json
import re

import pytest

from calc.evaluate import evaluate
from sessions import settings
from sessions.documents.content.context import make_context
from sessions.documents.export import FORMATS, render_for_issue
from sessions.editing import as_left
from sessions.editing.edits import apply
from sessions.procedures import library
from sessions.session import create, load
from tests.documents.samples import all_text
from tests.paths import EXAMPLES, ROOT
from tests.procedures.samples import EVERY_PART, ROTAMETER, changed, every_part, example, rotameter
from tests.tui.driving import driven, running

OTHER = changed(changed(ROTAMETER, 'en = "Rotameter"', 'en = "Tube"'), "/ span", "/ span / 2")
OTHER = changed(OTHER, 'en = "reading"', 'en = "float"')


def saved(session, path):
    create(session, path)
    return path


def written(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def test_a_session_recomputes_from_its_copy_which_is_under_its_seal(benchcal, tmp_path):
    file, job = written(tmp_path / "own.toml", ROTAMETER), tmp_path / "job.toml"
    assert benchcal("new", file, job, "--class", "2.5", "--range", "0..10 L/min")[0] == 0
    file.unlink()
    assert load(job).tree["format"] == 2 and load(job).calibration.procedure.definition.text == ROTAMETER
    job = saved(rotameter(), tmp_path / "filled.toml")
    assert benchcal("sign", job, "--role", "calibrator", "--name", "The calibrator")[0] == 0
    assert benchcal("verify", job)[0] == 0
    written(job, changed(job.read_text(encoding="utf-8"), "101.325 kPa", "100 kPa"))
    assert benchcal("verify", job)[0] == 1


def test_a_bad_copy_in_a_session_is_refused_with_its_line(benchcal, tmp_path):
    job = saved(rotameter(), tmp_path / "job.toml")
    written(job, changed(job.read_text(encoding="utf-8"), "(q - q_N)", "open('x')"))
    status, _, error = benchcal("compute", job)
    assert status == 2 and "[definition]" in error and "line 19" in error


def test_a_mistake_makes_no_session(benchcal, tmp_path):
    file = written(tmp_path / "own.toml", changed(ROTAMETER, "(q - q_N)", "(q - p)"))
    for command in (("new", file, tmp_path / "job.toml"), ("procedure", "check", file)):
        status, _, error = benchcal(*command)
        assert status == 2 and "own.toml, line 19" in error
    assert not (tmp_path / "job.toml").exists()
    assert "not a session" in benchcal("compute", file)[2]


def test_two_versions_and_a_namesake_of_a_built_in_keep_their_own_words(benchcal, tmp_path):
    namesake = changed(OTHER, 'name = "rotameter"', 'name = "piston-prover"').replace("Tube", "Ours")
    for name, text in (("a", ROTAMETER), ("b", OTHER), ("c", namesake), ("e", ROTAMETER)):
        saved(rotameter(text), tmp_path / f"{name}.toml")
    written(tmp_path / "d.toml", (EXAMPLES / "piston-prover.toml").read_text(encoding="utf-8"))
    written(tmp_path / "rotameter.toml", ROTAMETER)  # It is no session, and is passed over.
    status, out, _ = benchcal("compute", *sorted(tmp_path.glob("?.toml")))
    assert status == 0
    assert re.findall(r"^(Rotameter|Tube|Ours|Piston prover) ", out, re.M) == [
        *("Rotameter", "Tube", "Ours", "Piston prover", "Rotameter")
    ]
    status, out, _ = benchcal("compute", tmp_path, "--json")
    lines = out.splitlines()
    assert status == 0 and len(lines) == 5
    a, b = (json.loads(line)["tables"][0]["summary"]["error"] for line in lines[:2])
    assert a == pytest.approx(2 * b)
    for _ in range(2):  # The second time, the index may come from its cache.
        history = benchcal("history", "S-1", tmp_path)[1]
        assert "Ours" in history and "Piston" not in history and history.count("Flow") == 3


def test_a_column_is_not_named_as_a_built_in_one_of_the_same_key(benchcal, tmp_path):
    job = saved(rotameter(), tmp_path / "job.toml")
    written(job, changed(job.read_text(encoding="utf-8"), "temperature = 23.1", 'temperature = "x"'))
    error = benchcal("compute", job, "--lang", "zh")[2]
    assert "温度" in error and "液体" not in error


def test_one_in_the_settings_folder_goes_by_its_name_with_its_own_cmc(benchcal, tmp_path):
    written(library.own_folder() / "a.toml", ROTAMETER)
    written(library.own_folder() / "piston-prover.toml", example("piston-prover"))
    lines = [
        {"procedure": name, "U": size} for name, size in (("rotameter", "1 %"), ("piston-prover", "2 %"))
    ]
    settings.save({"cmc": [*lines, {"procedure": "kept-elsewhere", "U": "3 %"}]})
    for n, (name, cmc) in enumerate(
        (("rotameter", "1 %"), ("piston-prover", "2 %"), ("piston-prover.toml", None))
    ):
        assert benchcal("new", name, tmp_path / f"{n}.toml")[0] == 0
        assert load(tmp_path / f"{n}.toml").tree["tables"][0].get("cmc") == cmc
    written(library.own_folder() / "b.toml", OTHER)
    assert "a.toml, b.toml" in benchcal("new", "rotameter", tmp_path / "x.toml")[2]


def test_the_next_device_keeps_the_version_and_says_that_the_file_has_changed(benchcal, tmp_path):
    written(library.own_folder() / "rotameter.toml", OTHER)
    status, out, error = benchcal("next", saved(rotameter(), tmp_path / "job.toml"), "S-2")
    assert status == 0 and "rotameter.toml has changed" in error
    assert load(out.strip()).calibration.procedure.definition.text == ROTAMETER


def test_a_starting_point_is_copied_checked_and_says_that_it_claims_nothing(benchcal, tmp_path):
    assert "procedure copy" in benchcal("new", "air-sampler", tmp_path / "job.toml")[2]
    for name in library.STARTERS:
        assert benchcal("procedure", "copy", name)[0] == 0
        assert "must set its limits" in " ".join(benchcal("new", name, tmp_path / f"{name}.toml")[1].split())
    assert benchcal("procedure", "copy", "rotameter")[0] == 2
    assert benchcal("procedure", "check", "--lang", "zh")[0] == 0
    assert benchcal("procedure")[1].count("air-sampler") == 3


def test_the_check_says_which_figure_differs_or_is_lacking(benchcal, tmp_path):
    file = written(tmp_path / "own.toml", changed(example("standard-flow"), '"12.53"', '"12.54"'))
    status, out, _ = benchcal("procedure", "check", file)
    assert status == 1 and re.search(r"12\.54 +12\.526 +L/s +DIFFERS", out) and "1 of 4" in out
    written(file, changed(example("standard-flow"), '{ role = "barometer", U = "1.8 hPa", k = 2 },', ""))
    status, out, _ = benchcal("procedure", "check", file)
    assert status == 1 and "3 of 4" in out and "barometer" in out.partition("Example")[2]
    written(file, changed(example("standard-flow"), "current = 6.0", "curent = 6.0"))
    assert benchcal("procedure", "check", file)[0] == 2


@pytest.mark.parametrize("ending", FORMATS)
def test_every_format_says_whose_procedure_it_is_and_keeps_its_words_as_text(benchcal, tmp_path, ending):
    job = saved(every_part(), tmp_path / "job.toml")
    for document in ("certificate",) if ending == "xml" else ("certificate", "record"):
        out = tmp_path / f"{document}.{ending}"
        assert benchcal("export", job, "--document", document, "--bilingual", "-o", out)[0] == 0
        text = "".join(all_text(out.read_bytes(), ending).split())
        wanted = (
            "实验室自编方法",
            "version7b",
            "Transmitter{x}[b]#1",
            "Case{ok}",
            "argon{a}",
            "450.95",
            "-20.020",
        )
        assert [each for each in wanted if each not in text] == []


@pytest.mark.parametrize("ending", ["docx", "xlsx"])
def test_its_starting_form_is_checked_and_filled(benchcal, tmp_path, ending, monkeypatch):
    file, form, out = (
        ROOT / "tests/procedures/every-part.toml",
        tmp_path / f"f.{ending}",
        tmp_path / f"o.{ending}",
    )
    job = saved(every_part(), tmp_path / "job.toml")
    assert benchcal("template", file, "--document", "record", "-o", form)[0] == 0
    assert benchcal("template", file, "--document", "record", "--use", form)[0] == 0
    assert benchcal("export", job, "--document", "record", "--template", form, "-o", out)[0] == 0
    text = all_text(out.read_bytes(), ending)
    assert [each for each in ("Bath {{ 2 }}", "-20.02", "450.95", "version 7b") if each not in text] == []
    monkeypatch.setattr("sessions.documents.forms.libreoffice.program", lambda: None)
    assert render_for_issue(make_context(every_part(), ("en",)), "record")[1] == ending


@driven
async def test_it_is_made_from_a_starting_point_typed_and_worked_in_the_app(tmp_path):
    folder = tmp_path / "empty"
    folder.mkdir()
    async with running(folder) as user:
        await user.type("<ctrl+n>7")
        assert "follow no regulation" in user.screen
        await user.type("41.6\n\ntyped\n")
        await user.type(
            "".join(
                f"{cell}\n"
                for cell in ["0", "0.41", "0.81", "1.21", "1.61", "1.61", "1.22", "0.82", "0.42", "0"]
            )
        )
        assert "Pressure gauge" in user.screen and "0.015" in user.screen
    point = load(folder / "typed.toml").calibration.tables[0].points[1]
    assert {key: str(cell) for key, cell in point.runs[0].cells.items()} == {"up": "0.41", "down": "0.42"}


@pytest.mark.parametrize("page", ["own-procedures.md", "own-procedures.zh.md"])
def test_the_manuals_file_passes_its_check_with_and_without_the_further_keys(benchcal, tmp_path, page):
    whole, of_table, *_, of_file = re.findall(
        r"```toml\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S
    )
    full = changed(
        changed(whole, "[[tables]]", f"{of_file}[[tables]]"), "[[examples]]", f"{of_table}[[examples]]"
    )
    for text in (whole, full):
        status, out, _ = benchcal("procedure", "check", written(tmp_path / "own.toml", text))
        assert status == 0 and "(4 in all)" in out


def test_it_is_adjusted_signed_amended_and_recomputed_with_another_setting(benchcal, tmp_path):
    session = every_part()
    adjusted = apply(session, as_left.start(session, [0, 1], "zero set"))[0]
    result = evaluate(adjusted.calibration)
    assert (result.as_found_verdict, result.verdict) == ("within", "incomplete")
    written(library.own_folder() / "every-part.toml", EVERY_PART)
    job = saved(session, tmp_path / "job.toml")
    in_air = json.loads(benchcal("compute", job, "--json", "--set", "method=air")[1])
    assert in_air["tables"][2]["points"][0]["value"] == pytest.approx(1.003)
    assert benchcal("sign", job, "--role", "calibrator", "--name", "The calibrator")[0] == 0
    assert benchcal("amend", job, "--reason", "a wrong serial number")[0] == 0
    (revision,) = set(tmp_path.glob("job*.toml")) - {job}
    assert load(revision).calibration.procedure is session.calibration.procedure


@driven
async def test_every_page_shows_every_table(tmp_path):
    async with running(saved(every_part(), tmp_path / "job.toml")) as user:
        seen = ""
        for keys in ["<pagedown>", "<f6>", "<escape>"] * 12 + ["<f3>", *["<down>" * 10] * 5] * 6:
            await user.type(keys)
            seen += user.screen
    assert [each for each in ("Way {0}", "ammeter", "Meter factor", "Case {ok}") if each not in seen] == []
