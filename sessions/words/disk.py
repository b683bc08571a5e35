"""A file that cannot be read or written."""

WORDS = {
    "absent": ("There is no such file. Check its name and folder.", "文件不存在。请检查文件名和所在文件夹。"),
    "folder": ("This is a folder. Name a file.", "这是文件夹。请指定一个文件。"),
    "not_file": ("This is not an ordinary file. Name a saved file.", "这不是普通文件。请指定已保存的文件。"),
    "unreadable": (
        "You may not read this file. Ask for permission, or close the program that holds it.",
        "没有读取权限。请申请权限，或关闭占用它的程序。",
    ),
    "too_large": (
        "The file is over the limit of {megabytes} MB. Check that it is the right file, or split it.",
        "文件超过 {megabytes} MB 的上限。请确认文件是否正确，或将其拆分。",
    ),
    "encoding": (
        "This is not text in UTF-8, UTF-16, GBK or Windows-1252. Save it again as UTF-8.",
        "这不是 UTF-8、UTF-16、GBK 或 Windows-1252 文本。请另存为 UTF-8。",
    ),
    "full": (
        "The disk is full. Free some space, or choose another place.",
        "磁盘已满。请清理空间，或另选位置。",
    ),
    "no_folder": (
        "The folder {folder} is not there. Make it, reconnect it, or choose another place.",
        "文件夹 {folder} 不存在。请新建、重新连接，或另选位置。",
    ),
    "held": (
        "Another program holds the file: a virus scanner, or one such as Excel, Word or WPS. Wait a moment or close it there, or choose another place.",
        "文件正被杀毒软件或 Excel、Word、WPS 等程序占用。请稍候或先关闭该程序，或另选位置。",
    ),
    "bad_name": (
        "Windows does not allow the name “{name}”. Leave out < > : \" | ? and *, and use no device's name such as CON, NUL or COM1.",
        'Windows 不允许使用“{name}”这个名称。名称中不能有 < > : " | ? *，也不能是 CON、NUL、COM1 等设备名。',
    ),
    "wildcard": (
        "No file is called “{name}”. Check the name. Only compute, issue and verify take * for several files.",
        "没有名为“{name}”的文件，请检查文件名。只有 compute、issue 和 verify 可以用 * 指定多个文件。",
    ),
    "too_long": (
        "The path has {length} characters, which is too many for Windows. Choose a shorter name or folder.",
        "路径共 {length} 个字符，超过了 Windows 的上限。请缩短文件名，或换用路径较短的文件夹。",
    ),
    "read_only": (
        "The file or its folder is read-only, or open in another program such as Excel. Mend that, or choose another place.",
        "文件或文件夹为只读，或正被 Excel 等程序打开。请解除，或另选位置。",
    ),
    "failed": (
        "The system said “{reason}”. Check the disk or the share, or choose another place.",
        "系统提示“{reason}”。请检查磁盘或共享文件夹，或另选位置。",
    ),
    "exists": (
        "The file exists already and was left as it is. Choose another name.",
        "文件已存在，未作改动。请另取文件名。",
    ),
    "changed": (
        "Another program changed the file after it was opened. Save under another name to keep both.",
        "文件打开后已被其他程序修改。请另存为新文件，两份都可保留。",
    ),
    "gone": (
        "The file is no longer there. Reconnect its disk or move it back, or save in another place.",
        "文件已不在原处。请重新连接磁盘或将其移回，或另存到其他位置。",
    ),
    "busy": (
        "Another benchcal is changing this file. Try again in a moment.",
        "另一个 benchcal 正在修改此文件。请稍后重试。",
    ),
    "in_use": (
        "The session is open in another benchcal. Close it there first.",
        "该记录已在另一个 benchcal 中打开。请先在那里关闭。",
    ),
    "signed": (
        "The session is signed and cannot be changed. Amend it to make a revision.",
        "该记录已签署，不能修改。如需更正，请建立修订版。",
    ),
}
