"""Verdicts against a limit, decisions under a rule, and the outcomes of checks."""

WORDS = {
    "within": ("within", "未超差"),
    "outside": ("outside", "超差"),
    "incomplete": ("incomplete", "未完成"),
    "none": ("no limit", "不设限值"),
    "pass": ("pass", "合格"),
    "fail": ("fail", "不合格"),
    "pending": ("pending", "待定"),
    "undecided": ("undecided", "无法判定"),
    "passed": ("passed", "符合"),
    "failed": ("failed", "不符合"),
    "skipped": ("not applicable", "不适用"),
    "not_done": ("not done", "未检查"),
    "recorded": ("recorded", "已记录"),
}
