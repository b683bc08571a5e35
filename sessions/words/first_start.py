"""The questions of the first start."""

WORDS = {
    "title": ("Welcome to benchcal", "欢迎使用 benchcal"),
    "intro": (
        "These are asked once. To change them later, press ^P and choose Settings.",
        "以下各项只问一次。以后如需修改，请按 ^P，选择“设置”。",
    ),
    "language": ("Language / 语言", "语言 / Language"),
    "language.hint": (
        "Choose with the arrow keys, and press Enter. 用左右方向键选择，再按 Enter。",
        "用左右方向键选择，再按 Enter。Choose with the arrow keys, and press Enter.",
    ),
    "user": ("Your name", "您的姓名"),
    "user.hint": (
        "It is recorded with each correction that you make. You may leave it empty.",
        "您更改读数时，记录中会注明此姓名。可以不填。",
    ),
    "laboratory": ("Laboratory", "实验室名称"),
    "laboratory.hint": (
        "Its full name, as the certificate should print it. You may leave it empty.",
        "请填写全称，它将印在证书上。可以不填。",
    ),
    "ascii": ("Width test", "宽度测试"),
    "ascii.hint": (
        "Look at the four rows above. If their right-hand bars do not line up, or a symbol is missing, benchcal will draw its tables with plain characters.",
        "请看上面四行。如果右侧的竖线没有对齐，或有符号显示不出来，程序将改用普通字符绘制表格。",
    ),
    "in_line": ("the bars line up", "竖线对齐"),
    "out_of_line": ("they do not", "没有对齐"),
    "skip": ("Skip", "跳过"),
    "not_kept": ("Your answers could not be kept. {reason}", "所填内容未能保存。{reason}"),
}
