"""Importing a table: what is refused, and what is said afterwards."""

WORDS = {
    # Places
    "column": ("column {letter}", "{letter} 列"),
    "column_headed": ("column {letter} “{heading}”", "{letter} 列“{heading}”"),
    "sheet": ("sheet “{name}”", "工作表“{name}”"),
    "key.nominal": ("point", "校准点"),
    "key.up": ("up", "上行示值"),
    "key.down": ("down", "下行示值"),
    "key.up_tapped": ("up, tapped", "升压轻敲后示值"),
    "key.down_tapped": ("down, tapped", "降压轻敲后示值"),
    # The file
    "empty": (
        "The file is empty. Choose the one that holds the table.",
        "文件是空的。请选择含有数据表的文件。",
    ),
    "password": (
        "The workbook has a password. Open it in a spreadsheet, and save a copy with none.",
        "工作簿设有密码。请用表格软件打开，另存一份无密码的副本。",
    ),
    "old_excel": (
        "This old .xls or .et workbook is damaged, or of a kind that cannot be read. Open it in a spreadsheet and save it as .xlsx.",
        "该旧版 .xls 或 .et 工作簿已损坏，或其格式无法读取。请用表格软件打开后另存为 .xlsx。",
    ),
    "other_workbook": (
        "This is an .ods or .xlsb workbook, which cannot be read. Save it as .xlsx.",
        "这是 .ods 或 .xlsb 工作簿，无法读取。请另存为 .xlsx。",
    ),
    "ending": (
        "A {ending} file cannot be imported. Save the table as .xlsx, .xls or .csv.",
        "无法导入 {ending} 文件。请把数据表另存为 .xlsx、.xls 或 .csv。",
    ),
    "not_workbook": (
        "This is not an xlsx workbook, or it is damaged. Open it in a spreadsheet and save it again.",
        "这不是 xlsx 工作簿，或已损坏。请用表格软件打开后重新保存。",
    ),
    "unpacked": (
        "The workbook unpacks to more than {megabytes} MB. Copy the table into a new workbook.",
        "工作簿解压后超过 {megabytes} MB。请把数据表复制到新的工作簿。",
    ),
    "too_many_cells": (
        "A sheet spans more than {most} cells. Copy the table into a new workbook.",
        "工作表超过 {most} 个单元格。请把数据表复制到新的工作簿。",
    ),
    "too_wide": (
        "The table has more than {most} columns. Keep only those with readings.",
        "数据表超过 {most} 列。请只保留含读数的列。",
    ),
    "too_long": (
        "The table has more than {most} rows. Keep only one calibration in it.",
        "数据表超过 {most} 行。请只保留一次校准的数据。",
    ),
    "open_quote": (
        "A quotation mark is never closed, or a cell is endless. Mend the line.",
        "引号没有闭合，或单元格过长。请修改该行。",
    ),
    "spaces": (
        "The columns are parted by spaces, and this line does not have one cell for each heading. Save the table with tabs or commas.",
        "各列以空格分隔，而该行的单元格数与表头不符。请改用制表符或逗号分隔。",
    ),
    "too_many_commas": (
        "The line has more cells than the heading: a comma may be both the separator and part of a number. Save the table with semicolons or tabs, or give the column a heading.",
        "该行的单元格比表头多：逗号可能既是分隔符，又出现在数字中。请改用分号或制表符分隔，或为该列加上表头。",
    ),
    # Which table
    "no_tables": (
        "The session has no table to import into. Make one with “benchcal new”.",
        "记录中没有可导入的表。请用“benchcal new”新建。",
    ),
    "no_table": (
        "No table of readings was found. It needs a row of headings with rows of numbers below.",
        "没有找到读数表。需要一行表头，其下为各行数字。",
    ),
    "results_only": (
        'The table holds results, not readings. Import the original record, with {keys}; if a column is a reading, name it with --map "HEADING=column".',
        '表中只有结果，没有读数。请导入含{keys}的原始记录；如果某列确是读数，请用 --map "表头=列名" 指定。',
    ),
    "no_readings": (
        'None of the headings {known} is known as a reading. Name each with --map, such as --map "HEADING={example}". The columns are {keys}.',
        '表头 {known} 中没有可识别的读数列。请用 --map 逐个指定，如 --map "表头={example}"。可用的列有{keys}。',
    ),
    "no_sheet": (
        "There is no sheet “{text}”. The sheets are {known}.",
        "没有工作表“{text}”。现有工作表：{known}。",
    ),
    "which_sheet": (
        'The sheets {known} each hold readings for the same table. Choose one, as with --sheet "{example}".',
        '工作表 {known} 都含有同一个表的读数。请选择其一，如 --sheet "{example}"。',
    ),
    "no_such_table": (
        "“{text}” does not name one table of the session. Choose from {known}, or give its number.",
        "“{text}”不能确定记录中的某个表。请从 {known} 中选择，或给出序号。",
    ),
    "which_table": (
        "These readings would fit any of the tables {known}. Choose one, as with --table {example}.",
        "这些读数可以放入 {known} 中的任一个表。请选择其一，如 --table {example}。",
    ),
    "not_for_table": (
        "No readings in the file fit the table “{text}”. Check --table, and the columns' units.",
        "文件中没有适合表“{text}”的读数。请检查 --table 和各列的单位。",
    ),
    "titled": (
        "These readings are titled for the table “{name}”, which the session does not have. Add that table, or choose what to import with --table: {known}.",
        "这些读数的标题属于表“{name}”，而记录中没有该表。请添加该表，或用 --table 选择要导入的表：{known}。",
    ),
    "two_tables": (
        "A second table starts here with the same points. Import each by itself, with --lines FROM-TO and --table.",
        "从这里开始是校准点相同的另一个表。请用 --lines 起-止 和 --table 分别导入。",
    ),
    "two_phases": (
        "The file has readings from before and after an adjustment, and both would go into one table of the session's pair. Leave out --table, or import one part with --lines FROM-TO.",
        "文件中既有调整前又有调整后的读数，不能放入同一个表。请去掉 --table，或用 --lines 起-止 只导入一部分。",
    ),
    "other_table": (
        "By their units, these readings are for the table “{example}”, and not for “{text}”. Use --table {example}, or leave it out.",
        "按单位判断，这些读数属于表“{example}”，而不是“{text}”。请改用 --table {example}，或不加此选项。",
    ),
    "which_record": (
        'The file holds several records: {known}. Choose one, as with --record "{example}", or make a session of each with -o.',
        '文件中有多份记录：{known}。请选择其一，如 --record "{example}"，或用 -o 为每份各建一个记录文件。',
    ),
    "two_serials": (
        "The form has several tables, and both “{first}” and “{second}”. Put each device on a sheet of its own, in a copy of the file. If all is of one device, add --as-written.",
        "记录上有多个表，且既有“{first}”又有“{second}”。请在文件副本中把每台器具各放一个工作表；如确属同一台，请加 --as-written。",
    ),
    "no_record": (
        "There is no record “{text}”. The records are {known}.",
        "没有记录“{text}”。现有记录：{known}。",
    ),
    "too_many_records": (
        "The file holds more than {most} records. Divide it into several files.",
        "文件中的记录超过 {most} 份。请分成几个文件。",
    ),
    "no_procedure": (
        'The headings {known} are not those of any procedure. Name it with --procedure ({names}), and the columns with --map "HEADING=column".',
        '表头 {known} 不属于任何校准项目。请用 --procedure 指定项目（{names}），并用 --map "表头=列名" 指定各列。',
    ),
    "which_procedure": (
        "The record could be of any of {known}. Say which, as with --procedure {example}.",
        "这份记录可能属于 {known} 中的任一项目。请指明，如 --procedure {example}。",
    ),
    "which_method": (
        "The columns fit each of the methods {known}. Say which was used, as with --set {setting}={example}.",
        "各列同时符合 {known} 两种方法。请指明所用的方法，如 --set {setting}={example}。",
    ),
    "mixed_pressures": (
        "Some of the pressures are absolute and some are gauge. Make them alike in a copy of the file, or correct a unit with --unit.",
        "各压力列中既有绝对压力又有表压。请在文件副本中统一，或用 --unit 更正单位。",
    ),
    # Rows and remarks
    "remark": (
        "“{text}” may mean that a run does not count, or that a reading is wrong. Void the run, as with --void {example}, or take the rows as they stand with --as-written.",
        "“{text}”可能表示某次测量不计，或读数有误。如需作废请加 --void，如 --void {example}；如按原样导入请加 --as-written。",
    ),
    "note": (
        "The note “{text}” may change a result. Void the runs that it means with --void LINE, correct the readings in a copy of the file, or take the rows as they stand with --as-written.",
        "注释“{text}”可能影响结果。请用 --void 行号 作废所指的测量，或在文件副本中改正读数，或加 --as-written 按原样导入。",
    ),
    "divided": (
        'This column divides the runs into groups: {known}. Import each part with --lines FROM-TO, or pool them with --map "{heading}=-".',
        '该列把各次测量分成了几组：{known}。请用 --lines 起-止 分别导入；如确应合并，请加 --map "{heading}=-"。',
    ),
    "interrupted": (
        "“{text}” stands between the runs of one point, so those below it may be another series. Import each part with --lines FROM-TO, or pool them with --as-written.",
        "“{text}”位于同一校准点的各次测量之间，其下可能是另一组测量。请用 --lines 起-止 分别导入；如确应合并，请加 --as-written。",
    ),
    "looks_like_mean": (
        "This row equals the mean of the runs above it. If it is no run, label it “mean” in a copy of the file, or add --void {example}. If it is one, add --as-written.",
        "该行等于其上各次测量的平均值。如果它不是一次测量，请在文件副本中注明“平均值”，或加 --void {example}；如果是，请加 --as-written。",
    ),
    "all_hidden": (
        "All the readings are in hidden rows or columns. Add --hidden to read them.",
        "所有读数都在隐藏的行或列中。如需读取请加 --hidden。",
    ),
    "no_initial": (
        "This run has a final value and no initial one. Fill it in, in a copy of the file.",
        "这次测量只有终值，没有初值。请在文件副本中补上。",
    ),
    "stated_twice": (
        "The form says both “{first}” and “{second}”. Give the right value with --set, or give it a column.",
        "记录上既有“{first}”又有“{second}”。请用 --set 给出正确的值，或为它另设一列。",
    ),
    "far_from_points": (
        "The flow comes to {times} times the set flow. Check the units, and that the mass is net and no running total. If the readings are right, add --as-written.",
        "算出的流量是显示流量的 {times} 倍。请检查单位，并确认质量是净质量而非累计值。如读数无误，请加 --as-written。",
    ),
    "bad_lines": (
        "“{text}” is not a range of lines. Write it like 5-104.",
        "“{text}”不是行的范围。请写成 5-104 的形式。",
    ),
    # Columns
    "bad_pair": (
        "“{text}” has no “=”. Write it like {example}.",
        "“{text}”缺少“=”。请写成 {example} 的形式。",
    ),
    "no_heading": (
        "No column is headed “{text}”. The headings are {known}.",
        "没有表头为“{text}”的列。现有表头：{known}。",
    ),
    "no_column": (
        "It is mapped to a column that the table does not have. Choose from {keys}, or “-” to leave it out.",
        "为它指定的列不存在。请从{keys}中选择，或用“-”表示不导入。",
    ),
    "ambiguous": (
        'This could be any of {keys}. Say which, as with --map "{heading}={example}"; join several with commas, or leave it out with --map "{heading}=-".',
        '该列可能是{keys}中的任一个。请指明，如 --map "{heading}={example}"；多个列用逗号连接，不导入则写 --map "{heading}=-"。',
    ),
    "twice": (
        'This and {other} are both {key}. Leave one out or name it otherwise, as with --map "{heading}=-".',
        '该列和 {other}都是{key}。请去掉其一或另行指定，如 --map "{heading}=-"。',
    ),
    "unread": (
        'This column is not understood, and it has the unit of {key}, so it may belong to a reading. Name it with --map "{heading}={key}", or leave it out with --map "{heading}=-".',
        '该列未能识别，而其单位与{key}相同，可能与读数有关。请用 --map "{heading}={key}" 指定，或用 --map "{heading}=-" 表示不导入。',
    ),
    "unknown_needed": (
        'This column is not understood, and no column gives {keys}. Name it, as with --map "{heading}={example}", or leave it out with --map "{heading}=-".',
        '该列未能识别，而表中又没有{keys}。请指定，如 --map "{heading}={example}"，或用 --map "{heading}=-" 表示不导入。',
    ),
    "two_masses": (
        'These may be two runs, or the masses before and after one. Say which, as with --map "{first}=initial mass" --map "{second}=final mass", or map both to mass.',
        '这两列可能是两次测量，也可能是同一次的初值和终值。请指明，如 --map "{first}=初始质量" --map "{second}=终止质量"，或把两列都指定为 mass。',
    ),
    "two_devices": (
        '“{text}” may be another device, and not another run. Leave its columns out, as with --map "{heading}=-", or take them as runs with --as-written.',
        '“{text}”可能是另一台被校对象，而不是另一次测量。请用 --map "{heading}=-" 去掉其各列；如确是各次测量，请加 --as-written。',
    ),
    "corrections_unread": (
        "These are corrections of the standard. If another column holds the corrected readings, name it with --map. To take the readings without them, or if they have them already, add --raw.",
        "该列是标准器的修正值。如另有一列是修正后的读数，请用 --map 指定；如不需修正或读数已经修正，请加 --raw。",
    ),
    "low_pressures": (
        "{key} is too low for an absolute pressure. Check its unit, or add --set pressure=gauge.",
        "{key}过低，不像绝对压力。请检查单位，或加 --set pressure=gauge。",
    ),
    "two_units": (
        'The sheet names {known}. Say which is that of {key}, as with --unit "{heading}={example}".',
        '表上提到了 {known}。请指明{key}的单位，如 --unit "{heading}={example}"。',
    ),
    "foreign": (
        'The session has no column {key} as it is set up. Set {setting} = "{choice}" in its [setup], or on its Details page, and import again.',
        '按现有设置，记录中没有{key}列。请在 [setup] 或“基本信息”页中设置 {setting} = "{choice}"，再重新导入。',
    ),
    "gauge_pressure": (
        'This is a gauge pressure, and the session holds absolute ones. Set pressure = "gauge" in its [setup].',
        '该列是表压，而记录中是绝对压力。请在 [setup] 中设置 pressure = "gauge"。',
    ),
    "absolute_pressure": (
        'This is an absolute pressure, and the session holds gauge ones. Set pressure = "absolute" in its [setup].',
        '该列是绝对压力，而记录中是表压。请在 [setup] 中设置 pressure = "absolute"。',
    ),
    # Points
    "no_points": (
        'No column gives the point. Name it with --map "HEADING=nominal" (the headings are {known}), or if all rows are of one point give that, in {unit}, with --point VALUE.',
        '没有表示校准点的列。请用 --map "表头=nominal" 指定（现有表头：{known}）；如果各行同属一个校准点，请用 --point 数值 给出（单位 {unit}）。',
    ),
    "numbered_points": (
        "The table numbers its {n} points but does not give their values. Give each in order, in {unit}, with --point VALUE.",
        "表中的 {n} 个校准点只有序号，没有数值。请依次用 --point 数值 给出（单位 {unit}）。",
    ),
    "point_count": (
        "--point is given {given} times, and the table has {needed} points without a value. Give it once for each.",
        "--point 给了 {given} 次，而表中没有数值的校准点有 {needed} 个。请每个点给一次。",
    ),
    "no_nominal": (
        "The point is missing. Write it on the first row of its runs.",
        "缺少校准点。请写在该点的第一行。",
    ),
    "too_many_points": (
        "A table holds at most {most} points. Check which column is the point.",
        "一个表最多 {most} 个校准点。请检查哪一列是校准点。",
    ),
    "too_many_runs": (
        "A point holds at most {most} runs. Choose the rows to import, as with --lines {lines}.",
        "一个校准点最多测量 {most} 次。请选择要导入的行，如 --lines {lines}。",
    ),
    "point_full": (
        "A point holds at most {most} runs. Choose fewer rows with --lines FROM-TO.",
        "一个校准点最多测量 {most} 次。请用 --lines 起-止 减少行数。",
    ),
    # Numbers and units
    "separator": (
        "“{text}” can be {small} or {large}, and the other cells do not settle it. Mend the cell, or state the decimal mark with --decimal point or --decimal comma.",
        "“{text}”可能是 {small}，也可能是 {large}，无法由其他单元格判断。请修改该单元格，或用 --decimal point 或 --decimal comma 指明小数点。",
    ),
    "thousands": (
        "Read with a thousands separator, this is {text} {unit}, which does not fit the rest. State the decimal mark with --decimal point or --decimal comma.",
        "按千位分隔符读作 {text} {unit}，与其余数据不符。请用 --decimal point 或 --decimal comma 指明小数点。",
    ),
    "uncomputed": (
        "The formula was saved without its value. Open the workbook in a spreadsheet and save it again.",
        "该公式保存时没有计算结果。请用表格软件打开工作簿后重新保存。",
    ),
    "dated": (
        "The spreadsheet has made this a date or a time ({text}). Format the cell as a number and type the reading again.",
        "表格软件把它变成了日期或时间（{text}）。请把单元格设为数值格式，并重新输入读数。",
    ),
    "no_unit": (
        'The heading has no unit, and {text} {unit} is not a likely {key} here. Put the unit in the heading, or give it, as with --unit "{heading}={example}".',
        '表头没有单位，而 {text} {unit} 不像是这里的{key}。请在表头写上单位，或另行给出，如 --unit "{heading}={example}"。',
    ),
    "bad_unit": (
        '{why} Mend the heading, or give the unit with --unit "{heading}=UNIT".',
        '{why}请修改表头，或用 --unit "{heading}=单位" 给出单位。',
    ),
    "inconsistent": (
        'No unit is given for {keys}, and in the session\'s units the flow comes to {times} times what is expected. Put the units in the headings, or give each with --unit "{heading}=UNIT".',
        '{keys}没有单位，按记录中的单位算出的流量是预期的 {times} 倍。请在表头写上单位，或逐个用 --unit "{heading}=单位" 给出。',
    ),
    "standardised": (
        'This is standardised flow, not actual flow. To convert it with each row\'s temperature and pressure, state the conditions that the instrument refers it to, as with --reference "0 degC, 101.325 kPa" (some are set to 20, 21.1 or 25 degC).',
        '这是标况流量，不是工况流量。如需按各行的温度和压力换算，请给出仪器所用的参比条件，如 --reference "0 degC, 101.325 kPa"（也有设为 20、21.1 或 25 degC 的）。',
    ),
    "bad_reference": (
        '“{text}” is not a temperature and an absolute pressure. Write it like "0 degC, 101.325 kPa".',
        '“{text}”不是温度和绝对压力。请写成 "0 degC, 101.325 kPa" 的形式。',
    ),
    "no_conditions": (
        'To convert standardised flow, its row needs one temperature and one absolute pressure of the gas, each with a unit. Add them, or leave out the others with --map "HEADING=-".',
        '换算标况流量时，同一行须有气体的一个温度和一个绝对压力，且都带单位。请补上，或用 --map "表头=-" 去掉多余的列。',
    ),
    "bad_conditions": (
        "Standardised flow cannot be converted at {temperature} and {pressure}. Check the units, and that the pressure is absolute.",
        "无法按 {temperature} 和 {pressure} 换算标况流量。请检查单位，并确认是绝对压力。",
    ),
    "corrected_or_raw": (
        "This heading speaks of a correction, and the session's standard has a correction table. Add --raw if the readings are as the standard showed them, or --corrected if they have their corrections already.",
        "该表头提到修正，而记录中的标准器带有修正值表。如果读数是标准器的原始示值，请加 --raw；如果已经修正，请加 --corrected。",
    ),
    # The session's own readings
    "occupied": (
        "The session already has {old} {unit} here, and the file has {new} {unit}. Add --overwrite to replace readings, or --append to add the file's runs after them.",
        "记录中此处已有 {old} {unit}，而文件中是 {new} {unit}。如需替换请加 --overwrite，如需接在已有读数之后请加 --append。",
    ),
    "would_void": (
        "The file voids this run, which counts in the session. Add --overwrite to void it.",
        "文件中这次测量已作废，而记录中仍有效。如需作废请加 --overwrite。",
    ),
    # What was done
    "table": (
        "{table}: {n} new readings (points: {points}, runs: {runs})",
        "{table}：新读数 {n} 个（校准点 {points} 个，测量 {runs} 次）",
    ),
    "procedure": ("Procedure: {name} ({key}).", "校准项目：{name}（{key}）。"),
    "header": ("From the form: {names}.", "取自原记录：{names}。"),
    "standards": ("standards ({n})", "标准器 {n} 台"),
    "unplaced": ("Not placed: {texts}.", "未能归入的内容：{texts}。"),
    "unstated": (
        "Not found on the form: {names}. Enter it on the Details page, or with --set {example}=VALUE.",
        "未从原记录读到：{names}。请在“基本信息”页填写，或用 --set {example}=值 给出。",
    ),
    "kept_own": (
        "{name}: the file says {new}, but the session keeps its own {old}. If the file is right, change it on the Details page.",
        "{name}：文件中是 {new}，记录仍保留原有的 {old}。如以文件为准，请在“基本信息”页修改。",
    ),
    "kept_own_text": (
        "{name}: the session keeps {old}; the file says {new}.",
        "{name}：记录保留 {old}；文件中是 {new}。",
    ),
    "kept_standards": (
        "Left out: the file's standards, as the session has its own.",
        "未导入：文件中的标准器（记录中已有）。",
    ),
    "adjustment_unstated": ("not stated in the old record", "原记录未说明"),
    "pressure_reference": (
        "By their size, the pressures are {choice}.",
        "按数值大小判断，压力读数为{choice}。",
    ),
    "convention_shown": (
        "{setting} is not stated. “{choice}” fits the sheet's own results, and is taken.",
        "原记录未说明{setting}。“{choice}”与表中原有结果相符，故予采用。",
    ),
    "convention_assumed": (
        "{setting} is not stated: taken as “{choice}”, as in the specification's formula. Another can move the results by 2 %: give it as with {example}.",
        "原记录未说明{setting}：按规范公式取“{choice}”。其他取法可使结果相差 2 %，可另行给出，如 {example}。",
    ),
    "empty_column": (
        'Runs that still lack {keys}: all {n}. If a column holds it, name that with --map "HEADING={example}". If one value serves every run, give it with --set "{example}=VALUE UNIT".',
        '全部 {n} 次测量仍缺少{keys}。如某列即是，请用 --map "表头={example}" 指定；如各次取值相同，请用 --set "{example}=数值 单位" 给出。',
    ),
    "empty_cells": (
        "Runs that still lack {keys}: {n}. Type them to complete the session, or name their columns with --map.",
        "仍缺少{keys}的测量有 {n} 次。请补填，或用 --map 指定相应的列。",
    ),
    "tap_unsigned": (
        "Runs that still lack {keys}: {n}. The form gives only how far a tap moved the pointer (at most {largest}). Type the tapped readings to complete the session.",
        "仍缺少{keys}的测量有 {n} 次。原记录只有轻敲变动量（最大 {largest}）。请补填轻敲后的示值。",
    ),
    "voided": ("Void runs: {runs}.", "作废的测量：{runs}。"),
    "void_struck": ("struck through", "已划去"),
    "void_by_user": ("voided on import", "导入时作废"),
    "struck_digits": ("Struck digits are left out: {cells}.", "划去的数字未导入：{cells}。"),
    "subtracted": ("{key} is the difference of the final and the initial value.", "{key}取终值与初值之差。"),
    "stated_once": (
        "{key} has no column: taken as {values}, as stated.",
        "{key}没有单独的列：按所注的 {values} 读入。",
    ),
    "unit_from_text": (
        "{key} is in {unit}, as a title or a note says.",
        "{key}的单位按标题或注释取 {unit}。",
    ),
    "dial_at_points": (
        "The readings are the standard's. The dial is taken as set to each point.",
        "表中的读数是标准器的示值；被校表的示值取各校准点的值。",
    ),
    "left_hidden": (
        "Left out: hidden runs, at lines {lines}. --hidden reads them too.",
        "未导入：隐藏的测量（第 {lines} 行）。加 --hidden 可一并读取。",
    ),
    # The old arithmetic
    "all_agree": (
        "The sheet's own results agree with benchcal's: all {n}.",
        "表中原有的 {n} 个结果均与 benchcal 一致。",
    ),
    "some_differ": (
        "The sheet's own results that differ from benchcal's: {differ} of {n}.",
        "表中原有的 {n} 个结果中，有 {differ} 个与 benchcal 不一致。",
    ),
    "differs": (
        "{cell} “{label}” ({where}): the sheet has {theirs}, and benchcal {ours}.",
        "{cell}“{label}”（{where}）：原表为 {theirs}，benchcal 为 {ours}。",
    ),
    "whole_table": ("whole table", "全表"),
    # New sessions and archives
    "made": ("Made {file}.", "已生成 {file}。"),
    "would_make": ("A dry run: {file} is not made.", "仅为试运行：未生成 {file}。"),
    "several": (
        "The file holds {n} records. Each gets a session of its own.",
        "文件中有 {n} 份记录，每份各生成一个记录文件。",
    ),
    "answers_used": (
        "The answers kept for this layout were used ({file}).",
        "已采用为此版式保存的回答（{file}）。",
    ),
    "answers_kept": (
        "The answer is kept for every file of this layout, in {file}.",
        "此回答已保存在 {file}，适用于同一版式的所有文件。",
    ),
    "bad_answers": (
        "The kept answers cannot be read. Mend the file, or delete it and answer again.",
        "无法读取已保存的回答。请修改该文件，或删除后重新回答。",
    ),
    "already_there": ("It came in earlier.", "此前已导入。"),
    "read_otherwise": (
        "It came in earlier, but is now read otherwise. The session is unchanged: delete it to import the file again.",
        "此前已导入，但本次读取的内容不同。记录文件未改动；如需重新导入，请先将其删除。",
    ),
    "changed": (
        "It has changed since {file} was made from it. Move that session away to import it again.",
        "生成 {file} 之后，该文件已有改动。如需重新导入，请先移走该记录文件。",
    ),
    "only_into": (
        "{flag} is for a session that exists. Use it with --into.",
        "{flag} 用于已有的记录，请与 --into 一起使用。",
    ),
    "only_new": (
        "--procedure is for a new session. Use it with -o.",
        "--procedure 用于新建记录，请与 -o 一起使用。",
    ),
    "only_file": (
        "{flag} is true of one file only. Import that file by itself, into the same folder.",
        "{flag} 只适用于单个文件。请把该文件单独导入同一文件夹。",
    ),
    "folder_into": (
        "A folder makes new sessions. Name their folder with -o.",
        "导入文件夹时将新建记录。请用 -o 指定存放的文件夹。",
    ),
    "not_folder": (
        "This is a file, and a folder of records needs a folder for its sessions.",
        "这是文件；导入文件夹时，-o 须为文件夹。",
    ),
    "no_files": ("The folder holds no workbook or table.", "文件夹中没有工作簿或数据表。"),
    "bad_void": (
        "“{text}” is not a line or a cell with a reading. Write it like 7 or C7.",
        "“{text}”不是含有读数的行或单元格。请写成 7 或 C7 的形式。",
    ),
    "outcome.came_in": ("came in", "已导入"),
    "outcome.differs": ("differs", "结果不一致"),
    "outcome.needs_answer": ("needs an answer", "需要回答"),
    "same_question": ("and {n} more of this layout", "同一版式的还有 {n} 份"),
    "more_in_report": ("and {n} more, in the report", "另有 {n} 处，见报告"),
    "totals": (
        "Records: {n}. Came in: {came_in}. Came in, but the old arithmetic differs: {differs}. Need an answer: {needs_answer}.",
        "共 {n} 份记录：已导入 {came_in} 份；已导入但原有结果不一致 {differs} 份；需要回答 {needs_answer} 份。",
    ),
    "written": (
        "New sessions: {new}. There already: {old}. The report is {file}.",
        "新生成 {new} 个记录文件，此前已有 {old} 个。报告见 {file}。",
    ),
    "not_written": ("A dry run: nothing is written.", "仅为试运行：未写入任何文件。"),
    "report.file": ("File", "文件"),
    "report.record": ("Record", "记录"),
    "report.outcome": ("Outcome", "结果"),
    "report.session": ("Session", "记录文件"),
    "report.layout": ("Layout", "版式"),
    "report.details": ("Details", "说明"),
    "pasted_nothing": ("No empty field matches what was pasted.", "粘贴的内容没有可填入的空白栏目。"),
    "replaced": (
        "Readings replaced: {n}. The old values are in the trail.",
        "替换读数 {n} 个，原值保留在更正记录中。",
    ),
    "same": ("Readings that the session had already: {n}.", "记录中已有的相同读数 {n} 个。"),
    "assumed": ("{key} has no unit: taken as {unit}.", "{key}没有单位：按 {unit} 读入。"),
    "converted": ("{key} is converted from {old} to {new}.", "{key}已由 {old} 换算为 {new}。"),
    "corrected": (
        "Readings of {keys} that got their standard's correction: {n}. If the file's have it already, use --corrected.",
        "{keys}的 {n} 个读数已加标准器的修正值。如果文件中的读数已经修正，请使用 --corrected。",
    ),
    "finding": ("{message}", "{message}"),
    "standardised_done": (
        "{key} is converted from {temperature} and {pressure} to each row's own temperature and pressure.",
        "{key}已由 {temperature}、{pressure} 换算到各行的实际温度和压力。",
    ),
    "inferred": (
        "Point {n} has no value: taken as {point}, from its readings. --point gives another.",
        "第 {n} 点没有数值：根据读数取 {point}。可用 --point 另行指定。",
    ),
    "tare": (
        'There is a tare in {other}, so this mass may include the vessel. Give the net mass a column of its own, or if this is it, say so with --map "{heading}=mass".',
        '{other} 是皮重，此列质量可能含容器。请另设一列净重；若此列已是净重，请用 --map "{heading}=mass" 指明。',
    ),
    "filled_down": (
        "{key} is written once for several runs: taken for each of them.",
        "{key}在多次测量中只写了一次：各次均取该值。",
    ),
    "added": ("Points added: {points} {unit}.", "新增校准点：{points} {unit}。"),
    "dropped": (
        "Empty points removed, as the file does not have them: {points} {unit}.",
        "文件中没有的空白校准点已删除：{points} {unit}。",
    ),
    "still_empty": ("Points still to measure: {points} {unit}.", "尚待测量的校准点：{points} {unit}。"),
    "runs_kept": (
        "At {points} {unit}, the session's own runs stay from run {n} on.",
        "{points} {unit} 点自第 {n} 次起保留原有读数。",
    ),
    "gaps": ("Runs that still lack {keys}: {n}.", "仍缺少{keys}的测量有 {n} 次。"),
    "series": ("The repeat series has {n} readings.", "重复测量列有 {n} 个读数。"),
    "series_kept": (
        "Left out: the repeat series, as the session has another. --overwrite replaces it.",
        "未导入：重复测量列（记录中已有）。可用 --overwrite 替换。",
    ),
    "left_columns": ("Left out: columns {names} ({why}).", "未导入的列：{names}（{why}）。"),
    "left_results": (
        "Left out: lines {lines} (results or conditions).",
        "未导入的行：{lines}（结果或环境条件）。",
    ),
    "left_notes": ("Left out: lines {lines} (not readings).", "未导入的行：{lines}（不是读数）。"),
    "left_blocks": ("Left out: other tables, at lines {lines}.", "未导入：第 {lines} 行的其他表。"),
    "left_hidden_sheets": (
        "Left out: hidden sheets {names}. --hidden reads them too.",
        "未导入：隐藏的工作表 {names}。加 --hidden 可一并读取。",
    ),
    "left_sheets": ("Left out: sheets {names}.", "未导入的工作表：{names}。"),
    "only_lines": ("Only lines {lines} were read.", "只读取了第 {lines} 行。"),
    "slips": ("Check these against the original:", "请对照原件核对："),
    "done": ("Imported into {file}.", "已导入 {file}。"),
    "nothing_new": ("{file} has all of this already.", "{file} 中已有全部内容。"),
    "dry_run": ("A dry run: {file} is unchanged.", "仅为试运行：{file} 未改动。"),
    # How a column was understood
    "role.result": ("a result, computed afresh", "结果，将重新计算"),
    "role.other": ("not a reading of this table", "不是本表的读数"),
    "role.remark": ("remarks", "备注"),
    "role.unknown": ("not recognised", "未识别"),
    "role.ambiguous": ("could be several columns", "可能是多个列之一"),
    "role.foreign": ("not used by this method", "本方法不用"),
    "role.unmappable": ("no such column", "没有该列"),
    "role.clock": ("a time of day", "时刻"),
    "role.ignored": ("by choice", "按指定"),
    "role.void": ("why a run is void", "作废原因"),
    "role.run": ("the run's number", "次数"),
    "role.index": ("a serial number", "序号"),
    "role.ordinal": ("the point's number", "校准点序号"),
    "role.label": ("names each row", "各行的名称"),
    # Notes in the table, and its conventions
    "note_alters": (
        "The note “{text}” may mean that the readings cannot be compared as they stand. Correct them in a copy of the file, or take them as they are with --as-written.",
        "注释“{text}”可能表示读数不能直接用于比较。请在文件副本中改正读数，或加 --as-written 按原样导入。",
    ),
    "unstated_in": (
        "Not found on the form for {table}: {names}. Enter it on the Details page.",
        "未从原记录读到{table}的{names}。请在“基本信息”页填写。",
    ),
    "set_which": (
        "It is not clear which table this {key} is for. Leave it out, and enter it on the Details page.",
        "无法确定该 {key} 属于哪个表。请去掉此项，导入后在“基本信息”页填写。",
    ),
    "side_by_side": (
        "Two tables with the same points stand side by side. Put each device on a sheet of its own, in a copy of the file.",
        "校准点相同的两个表并排放置。请在文件副本中把每台器具各放一个工作表。",
    ),
    "convention_kept": (
        "{setting} is “{choice}” in this session. If the sheet assumed another, that may be why they differ.",
        "本记录的{setting}为“{choice}”。若原表的取法不同，差异可能由此而来。",
    ),
}
