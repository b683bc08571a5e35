"""A job: the next device, numbers, the customer's list, and work on several sessions."""

WORDS = {
    "stage.readings": ("readings", "待录入读数"),
    "stage.details": ("other entries", "待补全"),
    "stage.returned": ("correction (returned)", "已退回待改"),
    "stage.calibrator": ("calibrator", "待校准员签署"),
    "stage.checker": ("checker", "待核验"),
    "stage.approver": ("approver", "待批准"),
    "stage.issue": ("issue", "待签发"),
    "stage.issued": ("nothing: issued", "已签发"),
    "stage.cancelled": ("cancelled", "已作废"),
    "stage.replaced": ("nothing: replaced", "已被替代"),
    "stage.altered": ("ALTERED", "签署后被改动"),
    "help.earlier": ("the session that the new ones are to be like", "作为样板的上一份记录"),
    "help.serials": ("the serial number of each device", "各台仪器的出厂编号"),
    "help.list": (
        "the customer's list of devices, as a spreadsheet or CSV file",
        "送校清单（电子表格或 CSV 文件）",
    ),
    "serials_or_list": (
        "Give either the serial numbers, or --list with the customer's list.",
        "请给出出厂编号，或用 --list 指定送校清单，二者取其一。",
    ),
    "no_serial": (
        "A device needs its serial number, of at most {longest} characters. Type or scan it.",
        "需要出厂编号，且不超过 {longest} 个字符。请输入或扫码。",
    ),
    "serial_unreadable": (
        "The serial number is not in this terminal's encoding. Type it in the app.",
        "出厂编号的编码与本终端不符。请在全屏程序中输入。",
    ),
    "serial_twice": (
        "The serial number “{serial}” is given twice. Remove one. Nothing was made.",
        "出厂编号“{serial}”重复。请删去一个。未新建任何记录。",
    ),
    "altered": (
        "That session was altered after it was signed. Start from another one.",
        "该记录在签署后被改动过。请改用其他记录作为样板。",
    ),
    "no_model": (
        "There is no session to start from. Make the first with ^N.",
        "还没有可作样板的记录。请先按 ^N 新建一份。",
    ),
    "next_intro": ("Like this one: {like}", "沿用当前记录：{like}"),
    "scan": ("Type or scan it.", "输入或扫码。"),
    "left_unfinished": (
        "This session is not finished. It stays in the list.",
        "当前记录尚未完成，将保留在列表中。",
    ),
    "made": ("Made {file}.", "已新建 {file}。"),
    "room_carried": ("The room's conditions are those of the last hour.", "环境条件沿用一小时内的记录。"),
    "room_not_carried": ("The room's conditions must be recorded again.", "环境条件需重新记录。"),
    "inherited": (
        "{what} is {value}, as before. Check it against this device.",
        "{what}沿用为 {value}，请与本台仪器核对。",
    ),
    "known": (
        "No. {serial} was calibrated on {date}: {outcome}.",
        "编号 {serial} 曾于 {date} 校准：{outcome}。",
    ),
    "twice_today": (
        "No. {serial} already has a session today: {file}, {outcome}.",
        "编号 {serial} 今天已有记录：{file}，{outcome}。",
    ),
    "details_differ": ("Its details differ: ^L shows them.", "信息不同，按 ^L 查看。"),
    "take_details": ("Take these details", "沿用这些信息"),
    "keep_details": ("Keep those that are here", "保留现有信息"),
    "details_taken": (
        "The details are now those of last time. ^Z takes that back.",
        "已沿用上次的信息。按 ^Z 可撤销。",
    ),
    "pattern": (
        "“{text}” is not a pattern for numbers. Write one such as {example}: it needs {{n}} once, and may have {{year}}, {{yy}}, {{month}} and {{day}}.",
        "“{text}”不是有效的编号规则。请写成 {example} 的形式：须有且只有一个 {{n}}，还可含 {{year}}、{{yy}}、{{month}}、{{day}}。",
    ),
    "away": (
        "The shared folder for numbers, {folder}, cannot be reached or is empty. Connect it, or give this computer its own prefix in Settings (numbering_prefix).",
        "编号共享文件夹 {folder} 无法访问或为空。请连接它，或在“设置”中填写本机离线编号前缀。",
    ),
    "automatic": ("automatic", "自动命名"),
    "automatic_hint": (
        "Left empty, it is named by the certificate number and the serial number.",
        "不填则按证书编号和出厂编号命名。",
    ),
    "new_name": ("New name", "新名称"),
    "rename_intro": (
        "It is now {file}. Its content and its signatures stay as they are.",
        "现名 {file}。内容和签署不受影响。",
    ),
    "bad_name": (
        "“{text}” cannot be a file's name. Leave out / \\ : * ? \" < > | and a dot at the start.",
        '“{text}”不能用作文件名。请勿含 / \\ : * ? " < > |，也不要以点开头。',
    ),
    "restore_first": (
        "Unsaved entries wait for this file. Restore or discard them first (^R).",
        "本文件有未保存的内容。请先恢复或放弃（^R）。",
    ),
    "cancel_intro": (
        "The file, its readings and its number stay, but it counts for nothing and prints as CANCELLED. Any signatures are withdrawn.",
        "文件、读数和证书编号都保留，但本记录不再有效，打印时标为“已作废”。已有的签署将撤回。",
    ),
    "no_reason": ("Say why it is cancelled.", "请填写作废原因。"),
    "issued": (
        "It has been issued, so it cannot be cancelled. Amend it to correct it.",
        "该记录已签发，不能作废。如需更正，请建立修订版。",
    ),
    "is_cancelled": (
        "The session is cancelled. To work on it again, reinstate it with ^P.",
        "该记录已作废。如需继续使用，请按 ^P 选择“撤销作废”。",
    ),
    "cancelled_because": ("Cancelled: {reason}", "已作废：{reason}"),
    "reinstated": ("The session counts again.", "已撤销作废。"),
    "all_fine": (
        "These have no answer yet. Confirm only what you have checked.",
        "以下项目尚未记录。请确认均已实际检查。",
    ),
    "not_fine": (
        "If one is not fine, press Esc and answer it with F5 first.",
        "如有不符合的项目，请按 Esc，先用 F5 单独记录。",
    ),
    "confirm": ("Yes, all of these", "确认以上全部"),
    "press_again": ("Press ^K again to confirm them.", "请再按一次 ^K 确认。"),
    "answered": ("Answered: {count}. ^Z takes them back.", "已记录 {count} 项。按 ^Z 可撤销。"),
    "new_points": (
        "The usual points have changed with that. A point that has readings stays.",
        "默认校准点随之改变。已有读数的点会保留。",
    ),
    "take_points": ("Use these points", "改用这些校准点"),
    "keep_points": ("Keep the points as they are", "保留现有校准点"),
    "open": ("Open", "打开"),
    "the_folder": ("The folder", "所在文件夹"),
    "opening": ("Opening {file}…", "正在打开 {file}…"),
    "not_opened": (
        "No program opened it ({reason}). Open it from the file manager.",
        "无法打开（{reason}）。请在文件管理器中打开。",
    ),
    "no_desktop": (
        "This terminal has no desktop to open it on, as over SSH. Copy it to your own computer.",
        "本终端没有可用的桌面（如通过 SSH 连接）。请将文件复制到您的电脑上打开。",
    ),
    "last_chance": ("These cannot be entered after signing", "以下内容签署后不能再填"),
    "read_first": (
        "Read the new warning above. Enter signs all the same.",
        "请先阅读上方新增的提示。再按 Enter 则仍然签署。",
    ),
    "signed": (
        "Signed by {name} as {role}. ^T starts the next device, F7 exports.",
        "{role} {name} 已签署。^T 下一台，F7 导出。",
    ),
    "count": ("Sessions: {count}", "共 {count} 份记录"),
    "done": ("Done: {done} of {total}.", "已完成 {done}/{total} 份。"),
    "stopped": ("You stopped it. The others were not touched.", "已按您的要求停止，其余记录未处理。"),
    "all_of_them": ("This is so for all of them.", "所选记录均如此。"),
    "marked": ("It is marked {mark}.", "带有“{mark}”标记。"),
    "still_reading": ("The list is still being read. Try again in a moment.", "列表仍在读取。请稍后再试。"),
    "nothing_to_sign": ("None of these can take another signature.", "所选记录都已无需或不能再签署。"),
    "nothing_to_print": (
        "This job has no session that counts. Select one with Tab to print it anyway.",
        "本批没有有效的记录。如仍要打印，请先用 Tab 选择。",
    ),
    "sign_intro": (
        "You sign for each of these sessions ({count}), which then become read-only.",
        "将逐份签署所选的 {count} 份记录，签署后记录变为只读。",
    ),
    "these_fail": ("Outside their limits ({count}): {names}", "超差或不合格 {count} 份：{names}"),
    "these_have_findings": (
        "With slips or departures ({count}): {names}",
        "有可疑读数或偏离 {count} 份：{names}",
    ),
    "these_were_returned": ("Returned with a remark ({count}): {names}", "被退回 {count} 份：{names}"),
    "these_are_unfinished": (
        "Not finished, and so not signed ({count}): {names}",
        "未完成、不会签署 {count} 份：{names}",
    ),
    "unfinished": (
        "It still waits for {stage}. Open it to finish it, or to sign it as it is.",
        "该记录{stage}。请打开后补全，或单独签署。",
    ),
    "not_yet": ("The {role} has not signed it yet.", "{role}尚未签署。"),
    "changed_meanwhile": (
        "The file has changed since it was shown. Look at it again.",
        "文件在显示之后有改动。请重新查看。",
    ),
    "sides": ("Paper", "纸张"),
    "sides.one": ("one side", "单面"),
    "sides.two": ("both sides", "双面"),
    "labels": ("Labels", "标签"),
    "no_labels": ("none", "不需要"),
    "with_labels": ("a sheet of them", "生成标签页"),
    "print_intro": (
        "Sessions: {count}. Each job gets one PDF to print, and a summary sheet for its customer.",
        "共 {count} 份记录。每批生成一个合并的 PDF，以及给客户的汇总表。",
    ),
    "not_pdf": (
        "Its document is a {format} file, which cannot be joined. Install LibreOffice, or export it with F7.",
        "其文件为 {format} 格式，无法合并。请安装 LibreOffice，或按 F7 单独导出。",
    ),
    "issue_intro": (
        "Sessions: {count}. Each gets its date of issue, and its documents are kept under issued/. That cannot be undone.",
        "共 {count} 份记录。将写入签发日期，证书和原始记录存入 issued 文件夹。签发后不能撤回。",
    ),
    "role_waiting": ("{role} ({count})", "{role}（{count} 份）"),
    "none_waiting": (
        "None of these sessions waits for a checker or an approver.",
        "这些记录中没有待核验或待批准的。",
    ),
    "check_intro": (
        "You see each session in turn, and sign it or return it.",
        "逐份显示记录，由您签署或退回。",
    ),
    "checking_as": ("{name}, {role}", "{role} {name}"),
    "sign_and_next": ("Sign", "签署"),
    "remark": ("Remark", "退回意见"),
    "no_remark": ("Say what must be corrected.", "请写明需要更正的内容。"),
    "return_intro": (
        "Its signatures are withdrawn into the trail, and the calibrator can correct it.",
        "已有的签署将撤回并记入更改记录，校准员可再修改。",
    ),
    "checked": ("Signed {name}.", "已签署 {name}。"),
    "sent_back": ("Returned {name}.", "已退回 {name}。"),
    "too_quick": (
        "This is the next session. Look at it, then press ^G.",
        "这已是下一份记录。请查看后再按 ^G。",
    ),
    "check_total": (
        "Signed {signed}, returned {returned}, left {left}.",
        "签署 {signed} 份，退回 {returned} 份，剩余 {left} 份。",
    ),
    "no_corrections": ("Nothing was corrected.", "没有更改。"),
    "nothing_to_see": ("No correction, no doubtful reading and no departure.", "没有更改、可疑读数和偏离。"),
    "returned_by": ("Returned by {by}: {remark}", "{by}退回：{remark}"),
    "list_intro": (
        "Each device gets a session like {file}. The list needs a column of serial numbers.",
        "按 {file} 为每台仪器新建记录。清单须有“出厂编号”一列。",
    ),
    "list_hint": (
        "A spreadsheet or a CSV file. Type its name, or drag it here.",
        "电子表格或 CSV 文件。输入文件名，或把文件拖到这里。",
    ),
    "make": ("Make these {count}", "新建这 {count} 份"),
    "made_many": (
        "Made {count} sessions. Press ^T and scan a serial number to begin one.",
        "已新建 {count} 份记录。按 ^T 并扫描出厂编号即可开始。",
    ),
    "no_serial_column": (
        "No column is headed as a serial number. Head one “Serial no.” or “出厂编号”.",
        "没有找到出厂编号一列。请把该列的标题写成“出厂编号”。",
    ),
    "two_serial_columns": (
        "Two columns hold serial numbers. Put the devices in one list, a row for each.",
        "有两列出厂编号。请合成一个清单，每台仪器一行。",
    ),
    "several_sheets": (
        "Several sheets hold a list: {names}. Save the one that you mean as a file of its own.",
        "多个工作表都有清单：{names}。请把需要的那个另存为单独的文件。",
    ),
    "list_length": (
        "The list has {count} devices. It must have from 1 to {most}.",
        "清单中有 {count} 台仪器，应为 1 至 {most} 台。",
    ),
    "serial_spoilt": (
        "The spreadsheet has turned a serial number into “{text}”. Format the column as text, and type it again.",
        "电子表格把出厂编号变成了“{text}”。请把该列设为文本格式后重新输入。",
    ),
    "several_serials": (
        "“{text}” looks like several serial numbers. Give each device its own row.",
        "“{text}”像是多个出厂编号。请每台仪器写一行。",
    ),
    "unread": ("These columns were not read: {columns}.", "以下各列未读取：{columns}。"),
    "which_table": (
        "It is not clear which table has the {what} “{text}”. Name the table in the heading “{heading}”, or start from a session that has it.",
        "无法确定{what}“{text}”属于哪个表。请在列标题“{heading}”中写明（如进口、出口、流量），或改用含有该表的记录作样板。",
    ),
    "other_model": (
        "No. {serial} is another model, {model}. Check its ranges, classes and divisions.",
        "编号 {serial} 是另一型号（{model}）。请核对其测量范围、等级和分度值。",
    ),
    "as_model": (
        "No. {serial} has the details of no. {other}, which is also a {model}.",
        "编号 {serial} 沿用同型号（{model}）编号 {other} 的信息。",
    ),
    "sheet.title": ("Summary of calibration results", "校准结果汇总表"),
    "sheet.number": ("No.", "序号"),
    "sheet.result": ("Result", "结果"),
    "sheet.total": ("Devices: {count}. {parts}.", "共 {count} 台：{parts}。"),
    "sheet.adjusted": ("adjusted; as found: {verdict}", "已调整，调整前{verdict}"),
    "sheet.departures": (
        "see the certificate for departures from the specification",
        "有偏离规范之处，见证书",
    ),
    "sheet.not_certificate": (
        "This sheet is not a certificate. Each certificate gives the results and their uncertainty.",
        "本表不是校准证书。校准结果及其不确定度以各证书为准。",
    ),
    "sheet.limits": (
        "“Within” and “outside” compare the results with the limits that the certificate names, without their uncertainty. They are not a statement of conformity.",
        "“未超差”和“超差”是校准结果与证书所列限值的直接比较，未考虑不确定度，不作为合格判定。",
    ),
    "return": ("Return", "退回"),
    "was_waiting": ("{file} was waiting for it.", "已打开预先建立的 {file}。"),
    "room_outdated": (
        "The room's conditions that it was given are over an hour old. Record them again.",
        "沿用的环境条件已超过一小时，请重新记录。",
    ),
    "other_day": (
        "This session is dated {date}. If you calibrate today, change that under Details.",
        "本记录的校准日期为 {date}。如今天校准，请在“基本信息”页修改。",
    ),
    "sheet.returned": ("being corrected", "正在更正"),
    "not_devices": (
        "These lines were not read as devices: {lines}.",
        "以下各行未作为仪器读取：第 {lines} 行。",
    ),
    "hidden_devices": (
        "These lines are hidden in the spreadsheet, and were read too: {lines}.",
        "第 {lines} 行在表格中是隐藏的，也已读取。",
    ),
    "empty_cells": (
        "“{heading}” is empty in these lines: {lines}. It is taken from an earlier session there, so check it.",
        "第 {lines} 行的“{heading}”为空，沿用已有记录的内容，请核对。",
    ),
    "table_added": (
        "“{table}” was added where the list gives its range. Check its class, and enter its division.",
        "清单给出了“{table}”的测量范围，已为相应仪器增加该表。请核对其等级并填写分度值。",
    ),
    "number_taken": (
        "The certificate number {number} is already that of {file}. Change it, or leave the cell empty. Nothing was made.",
        "证书编号 {number} 已被 {file} 使用。请修改或留空。未新建任何记录。",
    ),
    "number_twice": (
        "The certificate number {number} is given twice. Change one. Nothing was made.",
        "证书编号 {number} 重复。请修改其中一个。未新建任何记录。",
    ),
    "begun_today": (
        "No. {serial} already has a session today: {file}.",
        "编号 {serial} 今天已有记录：{file}。",
    ),
    "open_todays": ("Open that session", "打开该记录"),
    "make_another": ("Make another session", "另建一份记录"),
    "signed_before": (
        "Already signed in this role, and left as they are: {count}.",
        "另有 {count} 份此前已按该角色签署，保持不变。",
    ),
    "stop_first": ("Press Esc to stop this work before you quit.", "请先按 Esc 停止当前操作，再退出。"),
    "signed_last": (
        "Signed by {name} as {role}. To issue it, press ^P and choose “Issue the certificate”.",
        "{role} {name} 已签署。如需签发，请按 ^P 选“签发证书”。",
    ),
}
