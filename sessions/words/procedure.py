"""The procedures: a short name, the device as the specification calls it, and the specification."""

_SOAP_FILM = ("Calibration specification for soap-film flow meters", "皂膜流量计校准规范")
_PUMPS = ("Calibration Specification for Flow of Metering Pumps", "计量泵流量参数校准规范")

WORDS = {
    "soap-film-standard": ("Soap-film standard", "皂膜装置"),
    "soap-film-standard.device": ("Soap-film gas flow standard", "皂膜式气体流量标准装置"),
    "soap-film-standard.basis": _SOAP_FILM,
    "soap-film-meter": ("Soap-film meter", "电子皂膜流量计"),
    "soap-film-meter.device": ("Electronic soap-film flow meter", "电子皂膜流量计"),
    "soap-film-meter.basis": _SOAP_FILM,
    "piston-prover": ("Piston prover", "被动活塞装置"),
    "piston-prover.device": ("Passive piston gas flow standard", "被动活塞式气体流量标准装置"),
    "piston-prover.basis": (
        "Calibration specification for passive piston gas flow standards",
        "被动活塞式气体流量标准装置校准规范",
    ),
    "gas-regulator": ("Gas regulator", "气体减压器"),
    "gas-regulator.device": ("Gas regulator with a flowmeter", "带流量计的气体减压器"),
    "gas-regulator.basis": (
        "JJF(冀) 177-2020 Calibration Specification for Pressure Regulators with Flowmeter",
        "JJF(冀) 177-2020 带流量计的气体减压器校准规范",
    ),
    "diaphragm-pump": ("Diaphragm pump", "隔膜式计量泵"),
    "diaphragm-pump.device": ("Diaphragm metering pump", "隔膜式计量泵"),
    "diaphragm-pump.basis": _PUMPS,
    "plunger-pump": ("Plunger pump", "柱塞式计量泵"),
    "plunger-pump.device": ("Plunger (piston) metering pump", "柱塞（活塞）式计量泵"),
    "plunger-pump.basis": _PUMPS,
}
