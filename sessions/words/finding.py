"""Findings, by their stable codes."""

WORDS = {
    "missing-input": ("{what} is missing, and some results wait for it.", "缺少{what}，部分结果无法计算。"),
    "incomplete-run": ("The run does not count until it has: {columns}.", "本次测量还缺：{columns}。"),
    "impossible-run": (
        "These readings cannot all be true, so the run gives no result. Check their units, and absolute against gauge pressure.",
        "这些读数不可能同时成立，本次测量没有结果。请检查单位，以及绝对压力与表压。",
    ),
    "too-few-runs": (
        "{have} of the {need} runs that the specification asks for.",
        "规范要求测量 {need} 次，现有 {have} 次。",
    ),
    "standard-missing": (
        "No {role} with an accuracy is listed, so there is no U. Add it to the standards.",
        "标准器中没有注明准确度的{role}，无法给出 U。请补充。",
    ),
    "check-not-done": ("The check “{check}” is not done.", "“{check}”尚未检查。"),
}
