"""The examples as a laboratory would really have them, for the tests of pages."""

from sessions import laboratory
from sessions.editing.edits import Put
from sessions.signatures import signing
from tests.documents import samples

REMARKS = "客户送来时外壳有轻微划痕，不影响计量性能。校准前已按说明书预热三十分钟，并更换了进口处的密封垫圈。"
HEADER = {
    "customer": "示例市第一人民医院医学工程部",
    "customer_address": "示例省示例市高新技术开发区示例大道 128 号",
    "laboratory_address": "示例省示例市示例区计量路 1 号",
    "place": "本院流量实验室",
    "order": "WT-2026-0415",
    "received": "2026-06-12",
    "approver_title": "技术负责人",
    "remarks": REMARKS,
}
SIGNERS = ("校准员甲", "核验员乙", "批准人丙")
RULE = Put(("setup", "decision_rule"), "jjf1094")


def filled_in(name):
    """The edits that give an example a whole header, remarks, and the details of its standards."""
    edits = [Put(("record", key), value, "quiet") for key, value in HEADER.items()]
    edits.append(Put(("device", "manufacturer"), "示例仪表有限公司", "quiet"))
    for n in range(len(samples.example(name).tree["standards"])):
        edits.append(Put(("standards", n, "serial"), f"B2024{n:03}", "quiet"))
        edits.append(Put(("standards", n, "issuer"), "示例省计量院", "quiet"))
    return edits


def signed(session):
    for role, name in zip(signing.ROLES, SIGNERS, strict=True):
        session = signing.sign(session, role, name)
    return session


def whole(name, *edits):
    return signed(samples.example(name, *filled_in(name), *edits))


def adjusted(name, *edits):
    return signed(samples.adjusted(name, *filled_in(name), *edits))


def regulator_tables(phases=("",)):
    """The edit that adds an outlet gauge, and gives each of the three tables these phases."""
    inlet, flowmeter = samples.example("gas-regulator").tree["tables"]
    keys = {
        "": {},
        "as-found": {"phase": "as-found"},
        "as-left": {"phase": "as-left", "adjustment": "调针"},
    }
    parts = (inlet, inlet | {"name": "outlet"}, flowmeter)
    tables = [table | keys[phase] for table in parts for phase in phases]
    return Put(("tables",), tables, "quiet")


def set_up_laboratory(folder):
    """All the details that a laboratory can set. The pictures differ in width, to tell them apart."""
    for name, size in {"logo": (60, 20), "mark": (50, 30), "seal": (40, 40)}.items():
        (folder / f"{name}.png").write_bytes(samples.png(*size))
    details = {
        "telephone": "0000-1234567",
        "accreditation_number": "L-EXAMPLE-01",
        "accreditation_mark": "mark.png",
        "seal": "seal.png",
        "statements": ["对本证书如有异议，请于十五日内提出。"],
        "statements_en": ["Raise any objection within fifteen days."],
        "form_numbers": {"certificate": "QR-21/B", "record": "QR-22/C"},
    }
    laboratory.save({"logo": "logo.png"}, details)
