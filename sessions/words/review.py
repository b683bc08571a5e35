"""The list of findings, and settling a suspect reading."""

WORDS = {
    "title": ("Findings", "提示"),
    "none": ("Nothing to question.", "没有需要注意的问题。"),
    "slip": ("slip", "可疑"),
    "departure": ("departure", "偏离"),
    "note": ("note", "说明"),
    "missing": ("to do", "待补"),
    "go": ("Go there", "前往"),
    "accept": ("Change it to {likely}", "改为 {likely}"),
    "accept.done": (
        "Changed to {likely}. The old value stays on the record.",
        "已改为 {likely}，原值保留在记录中。",
    ),
    "retype": ("Go back and type it again", "返回并重新输入"),
    "void": ("Void the run", "作废本次测量"),
    "void.done": ("The run is void, and stays on the record.", "本次测量已作废，仍保留在记录中。"),
    "reason": ("suspect reading {reading}", "读数 {reading} 可疑"),
    "keep": ("Keep {reading}: it is what was read", "保留 {reading}：读数无误"),
    "keep.done": ("{reading} stands, and will not be questioned again.", "已保留 {reading}，不再提示。"),
    "all": ("See all the findings", "查看全部提示"),
}
