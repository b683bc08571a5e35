"""Places, and the punctuation that joins things."""

WORDS = {
    "line": ("line {n}", "第 {n} 行"),
    "table": ("table {n}", "表 {n}"),
    "point": ("point {n}", "第 {n} 点"),
    "run": ("run {n}", "第 {n} 次"),
    "comma": (", ", "，"),
    "and": (", ", "、"),
    "at": ("{place}: {sentence}", "{place}：{sentence}"),
    "to": ("~", "～"),
    "span": ("{span}", "{span}"),
}
