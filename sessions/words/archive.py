"""Many sessions at once: compute, history and due."""

WORDS = {
    "paths": ("session files, or folders of them", "记录文件，或存放记录的文件夹"),
    "folder": ("the archive; else the current folder", "存档文件夹；默认为当前文件夹"),
    "serial": ("the device's serial number", "被校仪器的出厂编号"),
    "--json": ("one JSON object a line", "每行输出一个 JSON 对象"),
    "--strict": (
        "exit with 1 if a session is outside, incomplete, altered or has a finding",
        "有记录超差、未完成、被改动或有提示时，退出码为 1",
    ),
    "--budget": ("show each point's uncertainty budget", "显示各点的不确定度分量"),
    "--monte-carlo": ("check each budget by Monte Carlo", "用蒙特卡洛法验证不确定度"),
    "--set": (
        "recompute under an assumption and show what moves, such as setup.meter_humidity=100%% or standards.SERIAL.mpe=0.2%%; no file is changed",
        "按假设重新计算并显示变化，如 setup.meter_humidity=100%% 或 standards.编号.mpe=0.2%%；不改动任何文件",
    ),
    "--standard": (
        "only sessions that list the standard with this serial or certificate number",
        "只计算用到此标准器（出厂编号或证书编号）的记录",
    ),
    "--days": ("how far to look ahead (default {days})", "查看今后多少天（默认 {days}）"),
    "fault": (
        "benchcal met a fault of its own in this file ({reason}). The file is unchanged; send it to the maintainers.",
        "benchcal 处理此文件时遇到内部错误（{reason}）。文件未作改动；请将其发给维护人员。",
    ),
    "not_folder": (
        "There is no such folder. Check its name, or reconnect the share.",
        "文件夹不存在。请检查名称，或重新连接共享文件夹。",
    ),
    "no_sessions": ("No sessions were found.", "没有找到记录。"),
    "no_standard": (
        "No session lists a standard with the serial or certificate number “{standard}”.",
        "没有记录用到出厂编号或证书编号为“{standard}”的标准器。",
    ),
    "damaged": ("damaged", "已损坏"),
    "simulated": ("simulated", "模拟"),
    "replaced": ("replaced", "已被替代"),
    "twice": ("duplicate", "重号"),
    "findings": ("(findings: {count})", "（{count} 条提示）"),
    "total": ("Total {count}: {counts}", "共 {count} 份：{counts}"),
    "duplicate": (
        "Certificate number “{certificate}” is used twice or more, by {count} sessions: {files}. Give each its own.",
        "证书编号“{certificate}”重复，{count} 份记录在用：{files}。请分别编号。",
    ),
    "set_form": (
        "“{text}” is not an assumption. Write KEY=VALUE, such as setup.u_digits=1 or standards.2.mpe=0.1%.",
        "“{text}”不是有效的假设。请写成 键=值，如 setup.u_digits=1 或 standards.2.mpe=0.1%。",
    ),
    "set_unknown": (
        "“{key}” cannot be set here. Write one of: {known}.",
        "此处不能设定“{key}”。请写以下之一：{known}。",
    ),
    "set_nowhere": (
        "“{key}” has no place in what was computed. Check the procedure's keys, and the number, serial or role that chooses a standard.",
        "所计算的记录中没有“{key}”。请检查该校准项目的键，以及用来指定标准器的序号、编号或用途。",
    ),
    "assuming": ("Assuming {assumptions} (no file was changed):", "假设 {assumptions}（文件未作改动）："),
    "moves": ("{what}: {was} -> {now}", "{what}：{was} -> {now}"),
    "nothing_moves": ("No result moves.", "结果没有变化。"),
    "total_moved": (
        "Sessions whose results move: {figures}; whose verdicts move: {verdicts}. No file was changed.",
        "结果有变化的记录 {figures} 份，其中结论有变化的 {verdicts} 份。文件未作改动。",
    ),
    "nothing": ("none", "无"),
    "verdict": ("verdict", "结论"),
    "decision": ("decision", "判定"),
    "limit_on": ("limit on {name}", "{name}的限值"),
    "no_device": (
        "No session is of a device with the serial number “{serial}”. Check it and the folder.",
        "没有出厂编号为“{serial}”的仪器的记录。请检查编号和文件夹。",
    ),
    "no_device_near": (
        "No session is of a device with the serial number “{serial}”. Did you mean one of: {near}?",
        "没有出厂编号为“{serial}”的仪器的记录。是否应为以下之一：{near}？",
    ),
    "drift": ("drift {change}", "漂移 {change}"),
    "device": ("device", "被校仪器"),
    "standard": ("standard", "标准器"),
    "overdue": ("{days} d overdue", "已过期 {days} 天"),
    "days_left": ("in {days} d", "还有 {days} 天"),
    "due": ("Due by {day}:", "{day} 前到期："),
    "none_due": ("Nothing falls due by {day}.", "{day} 前没有到期的仪器和标准器。"),
    "due_later": ("Due later: {count}, the first on {day}.", "此后还有 {count} 项，最早于 {day} 到期。"),
}
