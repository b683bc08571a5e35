"""`benchcal doctor`."""

WORDS = {
    "program": ("Program", "程序"),
    "no_library": ("{name} is not installed", "未安装 {name}"),
    "terminal": ("Terminal", "终端"),
    "size": ("{columns} columns, {rows} rows", "{columns} 列，{rows} 行"),
    "small": (
        "{columns} columns, {rows} rows: enlarge it to 80 by 24",
        "{columns} 列，{rows} 行：请放大到至少 80 列 24 行",
    ),
    "piped": ("the output is not a terminal", "输出不是终端"),
    "encoding": ("encoding {encoding}", "编码 {encoding}"),
    "code_page": ("the console's code page is {number}", "控制台代码页为 {number}"),
    "ascii": ("the app will draw with ASCII here", "程序在此终端将只用 ASCII 绘制"),
    "widths": ("Width test", "宽度测试"),
    "unsendable": ("(this row cannot be written in {encoding})", "（{encoding} 无法表示此行）"),
    "bars": (
        "The bars on the right should line up. If they do not, choose ASCII in Settings, or use --ascii.",
        "右侧的竖线应当对齐。若不齐，请在“设置”中改用 ASCII，或加 --ascii。",
    ),
    "ports": ("Serial ports", "串口"),
    "allowed": ("you may open it", "有权限打开"),
    "denied": (
        "no permission: join the group that owns it (often dialout), and log in again",
        "没有权限：请加入该串口所属的用户组（通常为 dialout），再重新登录",
    ),
    "files": ("Settings", "设置"),
    "sound": ("read without fault", "读取正常"),
    "absent": ("not made yet", "尚未建立"),
    "unsaved": ("readings that could not be saved: {file}", "未能保存的读数：{file}"),
    "crash": ("the last crash: {file}", "最近一次崩溃：{file}"),
}
