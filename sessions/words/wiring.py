"""The Bench screen."""

WORDS = {
    "title": ("Bench", "工作台"),
    "instruments": ("Instruments", "仪器"),
    "standards": ("Standards", "标准器"),
    "ports": ("Ports", "端口"),
    "port": ("Port", "端口"),
    "help": (
        "1. Go to the instrument's port and press Enter. Choose its model, and ^S takes the usual settings.\n"
        "2. Compare the value below with the instrument's display.\n"
        "3. Press Enter on “Assign”, and choose the column or the room.\n\n"
        "Nothing is sent to a port until you have chosen a driver for it. Every change is saved at once.\n\n"
        "F3 shows the laboratory's standards. Tie a reading to one, and its correction is applied at capture; the raw reading is kept, and the session takes a copy of the standard.",
        "1. 移到仪器所在的端口，按 Enter。选择型号，再按 ^S 采用常用设置。\n"
        "2. 将下方的读数与仪器显示核对。\n"
        "3. 在“分配”一行按 Enter，选择读数填入哪一列或环境条件。\n\n"
        "选定驱动之前，不会向端口发送任何数据。每次修改都立即保存。\n\n"
        "按 F3 查看实验室的标准器。读数关联标准器后，采集时自动加修正值，同时保留原始读数，并把该标准器复制到记录中。",
    ),
    "saved": ("Saved.", "已保存。"),
    "not_kept": (
        "Changed, until you leave this screen: it is a demo.",
        "已修改。演示中的修改在离开本界面后不保留。",
    ),
    "damaged": (
        "The file was left as it is, and nothing can be changed here until it is mended. Mend it in a text editor, or rename it to start afresh.",
        "文件未作改动，修复之前不能在此修改。请用文本编辑器修复，或将其改名后重新设置。",
    ),
    "read_again": ("Read it again", "重新读取"),
    "changed": (
        "Another program changed the bench file, so this was not saved. The file has been read again: make the change once more.",
        "工作台文件已被其他程序修改，本次修改未保存。现已重新读取该文件，请再修改一次。",
    ),
    "held_elsewhere": (
        "The session is open in another benchcal, so its ports are left alone. Use that one, or close it.",
        "该记录已在另一个 benchcal 中打开，此处不占用端口。请在那里操作，或先将其关闭。",
    ),
    "keep": ("Keep it", "保留"),
    "remove": ("Remove “{name}” from the bench?", "从工作台删除“{name}”？"),
    # The list
    "answering": ("answering", "有应答"),
    "in_use": ("in use", "已使用"),
    "used_by": ("Used by: {names}", "已用于：{names}"),
    "usb": (
        "USB identity {usb}: it is found again under any port name.",
        "USB 标识 {usb}：端口名变化后仍能找到。",
    ),
    "nothing_sent": (
        "Nothing is sent to a port until you have chosen a driver for it.",
        "选定驱动之前，不会向端口发送任何数据。",
    ),
    "address_row": ("+ Another port, or a serial server", "+ 其他端口或串口服务器"),
    "assign_row": ("+ Assign to a column or the room", "+ 分配到某一列或环境条件"),
    "standard_row": ("+ Add a standard", "+ 添加标准器"),
    "on_instrument": (
        "Enter: assign a reading, settings, port, driver.",
        "按 Enter：分配读数，修改设置、端口或驱动。",
    ),
    "on_feed": (
        "Enter: its column, its standard, and what is steady.",
        "按 Enter：修改所填的列、关联的标准器和稳定判据。",
    ),
    "on_assign": (
        "Compare the value with the instrument's display, then press Enter.",
        "请将读数与仪器显示核对，然后按 Enter。",
    ),
    "on_port": ("Enter connects an instrument on this port.", "按 Enter 在此端口连接仪器。"),
    "on_address": ("Enter, then type a port's name or an address.", "按 Enter，然后输入端口名或地址。"),
    "on_standard": ("Enter: its details and its correction table.", "按 Enter：修改基本信息和修正值表。"),
    "on_add": ("Enter adds a standard.", "按 Enter 添加标准器。"),
    "raw": ("Raw bytes", "原始字节"),
    "read": ("Read as", "解析结果"),
    # An instrument
    "assign": ("Assign a reading to a column or the room", "把读数分配到某一列或环境条件"),
    "settings": ("Name and settings", "名称和设置"),
    "change_port": ("Another port or adapter", "更换端口或转换器"),
    "change_driver": ("Another driver", "更换驱动"),
    "record": ("Save the raw exchange to a file", "把原始通信记录保存到文件"),
    "accept": ("Accept serial number {serial}", "确认出厂编号 {serial}"),
    "how_to_accept": (
        "If it was replaced, press Enter on its name and accept the new number.",
        "如确已更换仪器，请在仪器名称上按 Enter，确认新的编号。",
    ),
    "check_standard": (
        "Saved. It is still tied to the old instrument's standard and corrections: check that.",
        "已保存。读数仍关联原仪器的标准器和修正值，请核对。",
    ),
    "recorded": (
        "Saved in {file}. “benchcal read --replay” plays it.",
        "已保存到 {file}。可用“benchcal read --replay”回放。",
    ),
    "nothing_to_record": (
        "Nothing has crossed the line yet. Connect the instrument first.",
        "还没有收发任何数据。请先连接仪器。",
    ),
    "move_intro": (
        "The queries of the driver {driver} go to the port that you choose.",
        "驱动 {driver} 的查询命令将发往所选端口。",
    ),
    "driver_for": ("What is on {port}?", "{port} 上连接的是什么仪器？"),
    "driver_intro": (
        "Type a maker, a model or a quantity. If yours is not listed, type “other”.",
        "输入厂家、型号或被测量可筛选。列表中没有的仪器，请输入“其他”或 other。",
    ),
    "settings_intro": (
        "^S takes these usual settings and starts to read.",
        "按 ^S 采用以下常用设置并开始读数。",
    ),
    "family.room": ("room sensor", "环境传感器"),
    "family.any": ("any other", "其他"),
    "models.modbus": ("Modbus RTU, by its registers", "Modbus RTU，自行设置寄存器"),
    "models.line": ("Lines of text, by a pattern", "文本行，按匹配模式解析"),
    # Makers' names, which find a driver in either language
    "maker.mt-sics": ("Mettler", "梅特勒托利多"),
    "maker.sartorius-sbi": ("Sartorius", "赛多利斯"),
    "maker.and": ("A&D", "艾安得"),
    "maker.ohaus": ("Ohaus", "奥豪斯"),
    "maker.shimadzu": ("Shimadzu", "岛津"),
    "maker.radwag": ("Radwag", "瑞德威"),
    "maker.additel": ("ConST", "康斯特"),
    "maker.druck-pace": ("Druck", "德鲁克"),
    "maker.fluke-1502": ("Fluke", "福禄克"),
    "maker.fluke-1529": ("Fluke", "福禄克"),
    "maker.molbox": ("Fluke", "福禄克"),
    "maker.yudian": ("Yudian", "宇电"),
    "maker.vaisala": ("Vaisala", "维萨拉"),
    "maker.vaisala-probe": ("Vaisala", "维萨拉"),
    "maker.rotronic": ("Rotronic", "罗卓尼克"),
    "maker.renke-rs-ws": ("Renke", "建大仁科"),
    "maker.sevenstar": ("Sevenstar", "七星华创"),
    "maker.bronkhorst": ("Bronkhorst", "布琅轲锶特"),
    "maker.siargo": ("Siargo", "矽翔"),
    "choice.parity.N": ("none", "无"),
    "choice.parity.E": ("even", "偶"),
    "choice.parity.O": ("odd", "奇"),
    "choice.parity.M": ("mark", "恒 1"),
    "choice.parity.S": ("space", "恒 0"),
    "choice.dtr.true": ("yes", "是"),
    "choice.dtr.false": ("no", "否"),
    "choice.rts.true": ("yes", "是"),
    "choice.rts.false": ("no", "否"),
    "choice.function.3": ("3 holding", "3 保持寄存器"),
    "choice.function.4": ("4 input", "4 输入寄存器"),
    "choice.decimals.auto": ("as it tells", "自动"),
    "hint.name": ("The record names it beside each captured value.", "每个采集的读数都会记下这个名称。"),
    "hint.serial": (
        "Filled in when the instrument tells it. Another is then refused.",
        "仪器报告编号后自动填入。此后编号不符即拒绝读数。",
    ),
    "hint.baud": ("As in the instrument's own menu.", "须与仪器菜单中的设置一致。"),
    "hint.address": (
        "As set in the instrument. Each on one port has its own.",
        "须与仪器的设置一致。同一端口上不能重复。",
    ),
    "hint.register": (
        "A manual's 40001 is 0. 0x1F8 is hexadecimal.",
        "说明书中的 40001 即 0。0x1F8 按十六进制。",
    ),
    "hint.scale": ("0.1 for a value in tenths.", "数值以 0.1 为单位时填 0.1。"),
    "hint.order": ("CDAB has the low word first.", "CDAB 表示低字在前。"),
    "hint.unit": (
        "The unit that the instrument is set to. Used only if it does not tell it.",
        "填写仪器所设的单位。仅在仪器不给出单位时采用。",
    ),
    "hint.modbus.unit": (
        "As in the manual. %RH,degC reads two in a row. A room sensor's preset has its own.",
        "按说明书填写。填 %RH,degC 则连续读取两个值。温湿度预设可不填。",
    ),
    "hint.units": (
        "Only if it streams: its units of pressure, temperature, volumetric and mass flow.",
        "仅连续输出时需要：依次填写压力、温度、体积流量和质量流量的单位。",
    ),
    "hint.gap": (
        "Raise it if the instrument misses requests.",
        "仪器漏答请求时请加大。",
    ),
    "hint.end": (
        "Only if it is not CR or LF. \\x03 is ETX.",
        "仅在不是 CR 或 LF 时填写。ETX 写作 \\x03。",
    ),
    "hint.vaisala.wait": (
        "In RUN mode, make it longer than the output interval.",
        "RUN 模式下应大于仪器的输出间隔。",
    ),
    "hint.bronkhorst.address": (
        "128 reaches the instrument that the cable is plugged into.",
        "128 表示与线缆直接相连的那台仪器。",
    ),
    "hint.keller.channel": ("P1 is the pressure, TOB1 the temperature.", "P1 为压力，TOB1 为温度。"),
    "hint.fluke-1529.channel": ("One or several, such as 1,2.", "可填一个或多个，如 1,2。"),
    "hint.line.request": (
        "With its line end, such as VAL?\\r\\n. Empty: listen to a stream.",
        "须带行结束符，如 VAL?\\r\\n。不填则只接收连续输出。",
    ),
    "hint.pattern": (
        "A regular expression. Empty: a number and perhaps a unit.",
        "正则表达式。不填则每行为一个数值，可带单位。",
    ),
    # A feed
    "which_quantity": ("Which reading?", "分配哪个读数？"),
    "where_to": ("Where does the {quantity} go?", "{quantity}填入何处？"),
    "standard_of": ("{table}'s standard", "{table}的标准值"),
    "target.mass": ("vessel's mass", "容器质量"),
    "target.temperature": ("liquid's temperature", "液体温度"),
    "feed.target": ("Goes to", "填入"),
    "feed.channel": ("Channel", "通道"),
    "feed.reference": ("Gauge or absolute", "表压或绝压"),
    "feed.reference_temperature": ("Reference temperature", "参比温度"),
    "feed.reference_pressure": ("Reference pressure", "参比压力"),
    "feed.standard": ("Standard", "标准器"),
    "feed.tolerance": ("Steady within", "稳定判据"),
    "feed.window": ("Judged over", "判断时长"),
    "hint.target": ("Every session that has this column takes the reading.", "凡有此列的记录都采用该读数。"),
    "hint.channel": ("Needed where the instrument gives several.", "仪器有多个通道时必须填写。"),
    "hint.reference": (
        "What the instrument shows. Open to the air, gauge is near 0 and absolute near 101 kPa.",
        "指仪器显示的压力。通大气时，表压接近 0，绝压约为 101 kPa。",
    ),
    "hint.reference_temperature": (
        "As set in the instrument, such as 0 C or 25 C. These two differ by 9 % in flow.",
        "按仪器的设置填写，如 0 ℃ 或 25 ℃。两者的流量相差 9 %。",
    ),
    "hint.reference_pressure": (
        "As set in the instrument, such as 101.325 kPa.",
        "按仪器的设置填写，如 101.325 kPa。",
    ),
    "hint.standard": (
        "Its correction is applied, and the session takes a copy of it. Standards are added on their own page (F3).",
        "采集时加上其修正值，并把它复制到记录中。标准器在“标准器”页（F3）添加。",
    ),
    "hint.tolerance": (
        "The swing that is still steady, such as 0.02 kPa or 0.2 %.",
        "仍算稳定的最大波动，如 0.02 kPa 或 0.2 %。",
    ),
    "hint.window": ("With its unit, such as 3 s.", "请带单位，如 3 s。"),
    "usual": ("the usual", "默认"),
    "as_told": ("as the instrument tells", "由仪器给出"),
    "no_standards": ("none of this kind is listed", "尚未登记此类标准器"),
    "taken": (
        "“{target}” is already fed by {instrument}. Remove it there first, or choose another.",
        "“{target}”已由 {instrument} 提供读数。请先删除那一项，或另选一项。",
    ),
    "no_target": (
        "No procedure takes this quantity as “{target}”. Press Enter, and choose where it goes.",
        "没有校准项目以“{target}”接收该量。请按 Enter 重新选择。",
    ),
    "which_reference": (
        "Gauge and absolute differ by the air pressure. Choose 1 for gauge or 2 for absolute.",
        "表压与绝压相差一个大气压力。请选择：1 表压，2 绝压。",
    ),
    "other_reference": (
        "The instrument says that its pressure is {said}. Choose that, or change the instrument's mode.",
        "仪器报告的是{said}。请照此选择，或更改仪器的模式。",
    ),
    "room_gauge": (
        "The air pressure is absolute, and a gauge instrument cannot give it. Use a barometer.",
        "大气压力是绝压，表压仪器无法测量。请使用大气压力计。",
    ),
    # A standard
    "standards_intro": (
        "Enter each standard once. A session takes a copy of those that it uses. Tie an instrument's reading to one, and its certificate's correction is applied at capture.",
        "每台标准器只需登记一次，记录会复制所用的标准器。仪器的读数关联标准器后，采集时自动加上证书的修正值。",
    ),
    "expired": ("{date} expired", "{date} 已过期"),
    "correction": ("Correction table", "修正值表"),
    "corrections": ("Corrections in {unit}: {points}", "修正值（{unit}）：{points}"),
    "no_corrections": ("No correction table.", "没有修正值表。"),
    "tied": (
        "This standard is tied to a reading of {names}. Untie it there first.",
        "该标准器已关联 {names} 的读数。请先取消关联。",
    ),
    "role_fixed": (
        "Its corrections or its instrument are of another quantity. Keep the role, and add another standard.",
        "其修正值表或关联的仪器属于另一种量。请保留原用途，另行添加标准器。",
    ),
    "table_intro": (
        "Type two numbers to a row, or paste two columns. A correction is the true value less the indication: an error with its sign turned. Outside the table nothing is captured.",
        "每行输入两个数，或粘贴两列。修正值＝标准值－示值，与示值误差符号相反。超出表的范围时不采集。",
    ),
    "indication": ("indication", "示值"),
    "to_add": ("correction", "修正值"),
    "pasted": (
        "{n} rows pasted. Check the unit, then ^S saves.",
        "已粘贴 {n} 行。请核对单位，再按 ^S 保存。",
    ),
    "pair": (
        "“{text}” is not two numbers. Give the indication and its correction alone, such as 100 -0.02.",
        "“{text}”不是两个数。请只给出示值和修正值，如 100 -0.02。",
    ),
    "too_many": (
        "Nothing was pasted: a table has at most {most} rows. Copy the certificate's points alone.",
        "未粘贴：修正值表最多 {most} 行。请只复制证书上的各点。",
    ),
    "two_rows": (
        "The table needs two or more rows, each with another indication. Add one, or clear the double with Del.",
        "修正值表至少需要两行，且示值不能重复。请补充，或用 Del 清除重复的行。",
    ),
    "true_values": (
        "The second column is too large for corrections. Give the true value less the indication, in the table's unit.",
        "第二列的数值过大，不像修正值。请填写标准值与示值之差，单位与示值相同。",
    ),
    "unassigned": ("answering, not assigned", "有应答，未分配"),
    "on_unassigned": (
        "It answers, but no session will use it until its reading is assigned. Press Enter.",
        "仪器有应答，但读数分配之前不会用于任何记录。请按 Enter 分配。",
    ),
}
