from sessions.session import load
from tests.tui.driving import driven, running

TABLE = "nominal (mL/min),[/Waage,density,time,error\n100,0.113428,998.5,68.02,-0.3\n"


@driven
async def test_header_fields_are_pasted_with_their_labels_or_in_turn(pump):
    async with running(pump.session) as technician:
        await technician.command("details")
        await technician.paste("LL-7\t2024/4/12\t\t一号路")
        await technician.paste("委托单位\t器具编号\t电话\r\n示例水务\t0042\t5550\r\n")
        await technician.until("Not placed: “电话 5550”")
    record = {key: str(value) for key, value in pump.tree["record"].items() if key != "basis"}
    assert record == {
        "certificate": "LL-7",
        "date": "2024-04-12",
        "customer": "示例水务",
        "customer_address": "一号路",
    }
    assert pump.tree["device"]["serial"] == "0042"


@driven
async def test_a_column_is_mended_in_the_preview_and_the_import_is_one_undo(pump):
    (pump.folder / "old.csv").write_text(TABLE, encoding="utf-8")
    async with running(pump.session) as technician:
        await technician.command("import")
        await technician.type("1")
        await technician.until("Runs that still lack mass")
        assert "[/Waage" in technician.screen
        await technician.type("<down><down><down>\n<right><right>\n\n")
        await technician.until("No unit is given for mass")
        assert pump.readings() == {}
        await technician.type("\n\nkg\n")
        await technician.until("converted from kg to g")
        await technician.type("\n")
        assert pump.readings() == {"100": ["113.428 998.5 68.02"]}
        await technician.command("undo")
        assert pump.readings() == {}


@driven
async def test_a_file_elsewhere_and_a_reading_in_the_way(pump, tmp_path_factory):
    pump.takes("nominal,mass\n100,113.4")
    (pump.folder / "table.csv").unlink()
    other = tmp_path_factory.mktemp("elsewhere") / "again.csv"
    other.write_text("nominal,mass\n100,113.5", encoding="utf-8")
    async with running(pump.session) as technician:
        await technician.command("import")
        await technician.paste(f'"{other}"')
        await technician.type("\n")
        await technician.until("already has 113.4 g")
        await technician.type("\n<right><ctrl+s>")
        await technician.until("Readings replaced: 1")
        await technician.type("\n")
    assert pump.readings() == {"100": ["113.5"]}
    assert load(pump.session).tree["trail"][0]["action"] == "changed"
