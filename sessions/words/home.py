"""The home screen, and the archive as a session sees it."""

WORDS = {
    "search": ("Search", "查找"),
    "search_by": (
        "serial number, customer, certificate, date or verdict",
        "出厂编号、送校单位、证书编号、日期或结论",
    ),
    "open": ("Open", "打开"),
    "refresh": ("Refresh", "刷新"),
    "count": ("{of} in all", "共 {of} 份"),
    "found": ("{found} of {of}", "找到 {found}/{of} 份"),
    "waiting": ("reading {count} more", "还有 {count} 份待读"),
    "reading": ("Reading the folder…", "正在读取文件夹…"),
    "none": ("No session matches. Esc clears the search.", "没有匹配的记录。按 Esc 清除查找内容。"),
    "empty": (
        "There are no sessions in this folder yet.\n\nPress Enter to start a calibration.\n\nTo open another folder, quit and run “benchcal FOLDER”.\nTo try a simulated bench, run “benchcal demo”.",
        "此文件夹中还没有记录。\n\n按 Enter 开始一次校准。\n\n如需打开其他文件夹，请退出后运行“benchcal 文件夹”。\n如需在模拟工作台上试用，请运行“benchcal demo”。",
    ),
    "certificate": ("certificate", "证书编号"),
    "serial": ("serial", "出厂编号"),
    "procedure": ("procedure", "校准项目"),
    "verdict": ("verdict", "结论"),
    "state": ("waits for", "状态"),
    "left_out": (
        "Damaged files left out: {count}. The home screen lists them.",
        "有 {count} 个文件已损坏，未计入。详见主页列表。",
    ),
    "no_serial": (
        "A device is found by its serial number. Enter it on the Details page.",
        "仪器按出厂编号查找。请先在“基本信息”页填写。",
    ),
    "no_earlier": (
        "This folder has no earlier session of no. {serial} with the same procedure and model.",
        "此文件夹中没有编号 {serial}、校准项目和型号都相同的更早记录。",
    ),
    "last_time": ("Last time: {date}, {file}", "上次：{date}，{file}"),
    "model": ("model", "型号规格"),
    "signed": ("signed by", "已签署"),
    "no_job": ("No date or customer", "未填日期和送校单位"),
    "devices": ("{count} devices", "{count} 台"),
    "failing": ("{count} outside", "{count} 台超差"),
    "select": ("Select", "选择"),
    "select_none": ("Select none", "取消选择"),
    "selected": ("{count} selected", "已选 {count} 份"),
}
