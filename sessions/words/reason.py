"""Why a device is outside its limits, and the Results page."""

WORDS = {
    "limit": ("{name} {value}, limit {limit}", "{name} {value}，限值 {limit}"),
    "decision": ("{name} {value} with U {U}, limit {limit}", "{name} {value}，U 为 {U}，限值 {limit}"),
    "check": ("{name}: {outcome}", "{name}：{outcome}"),
    "point": ("{table}, {nominal}", "{table} {nominal}"),
    "more": ("+{count} more ", "另有 {count} 项 "),
    "others": ("and {count} more, marked below", "另有 {count} 项，见下表"),
    "and_verdict": ("{decision} ({verdict})", "{decision}（{verdict}）"),
    "as_found": ("As found: {verdict}", "调整前：{verdict}"),
    "checks": ("Checks", "检查项目"),
}
