"""The header fields of the paper forms. All are optional. The catalogue names each as "field.<key>"."""

from calc.model.procedure import ROOM_UNITS
from calc.quantities.units import unit

RECORD = (
    "certificate",
    "record_number",
    "order",
    "received",
    "date",
    "customer",
    "customer_address",
    "laboratory",
    "laboratory_address",
    "place",
    "basis",
    "occasion",
    "calibrator",
    "checker",
    "approver",
    "approver_title",
    "issued",
    "interval_months",  # If absent, the specification's interval applies. 0 suggests no date.
    "rig",  # the laboratory's accredited measurement standard (计量标准) as a whole
    "rig_range",
    "rig_accuracy",
    "rig_certificate",
    "rig_valid_until",
    "standards_before",
    "standards_after",
    "gas_state",
    "remarks",
)
DEVICE = ("name", "model", "serial", "manufacturer", "made")
STRICT_DATES = ("date", "issued", "rig_valid_until")
# Release 1.0 allowed any text under "received", as a key of the user's own. Such a text is printed as it is.
DATES = (*STRICT_DATES, "received")
SIGNERS = ("calibrator", "checker", "approver")  # in the order in which they sign
# If one of these is empty, a document is a draft. The laboratory's name may come from the settings.
REQUIRED = (("record", "certificate"), ("record", "date"), ("record", "customer"), ("device", "serial"))

# A new session copies these from an earlier one. They describe the laboratory and the customer.
CARRIED_OVER = (
    *("customer", "customer_address", "laboratory", "laboratory_address", "place"),
    *("calibrator", "checker", "approver", "approver_title"),
    *(key for key in RECORD if key.startswith("rig")),
)

ROOM = {key: unit(name).kind for key, name in ROOM_UNITS.items()}  # kinds of quantity
