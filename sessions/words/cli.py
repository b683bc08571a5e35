"""The command line as a whole."""

WORDS = {
    "app": (
        "A bench assistant for calibrating small flows. With no command, opens the app.",
        "小流量校准工作台助手。不带命令时打开全屏程序。",
    ),
    "demo": ("Try the app on a simulated bench", "在模拟工作台上试用"),
    "new": ("Make an empty session with the default points", "按默认校准点新建空白记录"),
    "next": ("Make sessions for the next devices, like an earlier one", "按上一份记录为后续仪器新建记录"),
    "compute": ("Recompute sessions, or every session under a folder", "重新计算记录，或文件夹下的全部记录"),
    "ports": ("List the serial ports", "列出串口"),
    "read": ("Read an instrument", "读取仪器"),
    "export": ("Write the certificate or the original record", "导出校准证书或原始记录"),
    "template": ("Write or check the laboratory's own form", "生成或检查本实验室的证书、记录模板"),
    "procedure": (
        "List, copy or check the laboratory's own procedures",
        "列出、复制或检查本实验室的自编方法",
    ),
    "import": (
        "Read an old record, or an archive of them, from spreadsheets",
        "从电子表格导入一份旧记录或整个旧档案",
    ),
    "sign": ("Sign a session", "签署记录"),
    "issue": ("Issue signed sessions, and keep their documents", "签发已签署的记录，并存档其证书和原始记录"),
    "amend": ("Make a numbered revision of a signed session", "为已签署的记录建立修订版"),
    "verify": (
        "Check signed sessions, or whether a document was issued and stands",
        "核查已签署的记录，或核查文件是否经签发且仍有效",
    ),
    "history": ("Show one device over the years", "查看一台仪器的历次校准"),
    "due": ("List the devices and standards falling due", "列出即将到期的仪器和标准器"),
    "doctor": ("Report on the terminal, the ports and the settings", "检查终端、串口和设置"),
    "no_command": (
        "There is no file or command “{text}”. Did you mean “benchcal {meant}”?",
        "没有“{text}”这个文件或命令。是否想用“benchcal {meant}”？",
    ),
    "help": ("show this help", "显示本帮助"),
    "version": ("show the version", "显示版本"),
    "lang": ("the language; else the setting, else the locale", "界面语言；未指定时依次取设置、系统区域"),
    "ascii": (
        "draw with ASCII alone, where lines and symbols misalign",
        "只用 ASCII 绘制（线条和符号错位时使用）",
    ),
    "settings": (
        "The settings are not valid TOML ({reason}). Mend the file or delete it.",
        "设置文件不是有效的 TOML（{reason}）。请修改或删除该文件。",
    ),
    "crashed": (
        "benchcal met a fault of its own and stopped. Your readings are safe, unless the screen said NOT SAVED.\nThe details are in {file}",
        "benchcal 遇到内部错误，已停止。只要屏幕没有显示“未保存”，已录入的读数都是安全的。\n详情见 {file}",
    ),
}
