"""A laboratory's own procedures: mistakes in their files, and the command that checks them."""

WORDS = {
    # The file
    "format": (
        "A procedure's file must have the line format = {known}, before any heading.",
        "自编方法文件须在所有表头之前写有 format = {known} 一行。",
    ),
    "is_session": (
        "This is a session, and not a procedure's file. To make a session like it, use “benchcal next”.",
        "这是一份校准记录，不是自编方法文件。要按它新建记录，请用“benchcal next”。",
    ),
    "is_no_session": (
        "This is a procedure's file, and not a session. Use it with “benchcal new” or “benchcal procedure check”.",
        "这是自编方法文件，不是校准记录。请用于“benchcal new”或“benchcal procedure check”。",
    ),
    "too_long": (
        "A procedure's file may have {longest} characters at most.",
        "自编方法文件最多 {longest} 个字符。",
    ),
    "bad_copy": (
        "The session's copy of its procedure, under [definition], cannot be used. In that copy: {cause}",
        "记录中 [definition] 下保存的自编方法副本无法使用。副本中：{cause}",
    ),
    "unknown_key": (
        "“{key}” is not a key here. The keys are: {known}.",
        "此处没有“{key}”这一项。可用的项有：{known}。",
    ),
    "missing": ("“{key}” is missing here. Add it.", "此处缺少“{key}”，请补上。"),
    "choice": (
        "“{key}” cannot be “{text}”. Write one of: {known}.",
        "“{key}”不能是“{text}”。请写以下之一：{known}。",
    ),
    "not_table": (
        "“{key}” must hold keys with values. Write them in braces, or under a heading.",
        "“{key}”应由若干“项 = 值”组成。请写在花括号中，或写在表头之下。",
    ),
    "not_list": (
        "“{key}” must be a list. Write it in square brackets, or under headings in double brackets.",
        "“{key}”应为列表。请写在方括号中，或写在双层方括号的表头之下。",
    ),
    "not_text": ("Write plain text in quotation marks here.", "此处应写带引号的普通文字。"),
    "text_too_long": ("This text may have {longest} characters at most.", "这段文字最多 {longest} 个字符。"),
    "no_words": (
        'This needs a name. Add zh = "…" and en = "…".',
        '此项缺少名称。请加上 zh = "…" 和 en = "…"。',
    ),
    "bad_key": (
        "“{text}” cannot be a key. Use up to 30 small letters and digits, joined by “_”, such as meter_flow.",
        "“{text}”不能用作键名。请用不超过 30 个小写字母和数字，以“_”连接，如 meter_flow。",
    ),
    "bad_name": (
        "“{text}” cannot be a name. Use up to 40 small letters and digits, joined by “-”, such as air-sampler.",
        "“{text}”不能用作名称。请用不超过 40 个小写字母和数字，以“-”连接，如 air-sampler。",
    ),
    "taken": (
        "“{name}” has a meaning already, in this file or in benchcal. Choose another name.",
        "“{name}”在本文件或 benchcal 中已有含义。请换一个名称。",
    ),
    "no_table": (
        "A procedure needs a [[tables]] that is not optional.",
        "自编方法至少要有一个非可选的 [[tables]]。",
    ),
    # Columns, points and standards
    "column_unit": (
        "benchcal has no kind of quantity for the unit “{text}”. Use a unit that the manual lists, and convert with a constant.",
        "单位“{text}”不属于 benchcal 支持的量。请使用手册所列的单位，再用常量换算。",
    ),
    "two_indications": ("Only one column can be the device's indication.", "只能有一列是被校仪器的示值。"),
    "role_kind": (
        "A standard of the role “{role}” measures {kind} here, and this column does not. Correct the unit, or name a role of your own under [[standards]].",
        "用途为“{role}”的标准器在此测量的是{kind}，与本列不符。请改正单位，或在 [[standards]] 下另设用途。",
    ),
    "role_unused": (
        "No column has the role “{role}”. Give it to one, or remove this.",
        "没有哪一列的用途是“{role}”。请指定给某一列，或删除此项。",
    ),
    "one_part": ("Write one size here, and not a sum.", "此处只能写一个值，不能写几项之和。"),
    "share_of_class": (
        "{text} is no share. Write a number above 0 and up to 1.",
        "{text} 不是有效的比例。请写大于 0 且不大于 1 的数。",
    ),
    "only_up_down": (
        '{key} needs a table with shape = "up-down".',
        '{key} 只适用于 shape = "up-down" 的表。',
    ),
    "up_down_columns": (
        "An up-down table needs a column with indication = true, and one with a role that is in the range's kind of unit.",
        "正反行程的表须有一列写 indication = true，另有一列写明 role，且其单位与测量范围同类。",
    ),
    "share": (
        '{text} is too large for a share of the range. Write 0.5 for a half, or give the point its unit, as in "50 L/min".',
        '{text} 作为测量范围的比例过大。一半请写 0.5；或带单位写出校准点，如 "50 L/min"。',
    ),
    "one_run": (
        'One run gives no repeatability. Ask for two or more, or write repeatability = "none".',
        '只测量一次得不到重复性。请改为两次以上，或写 repeatability = "none"。',
    ),
    "text_symbol": (
        'A text cannot be a symbol. Give the setting a unit, choices, or type = "number".',
        '文字不能用作符号。请为该设置项写明 unit、choices 或 type = "number"。',
    ),
    "choice_units": ("The values of all the choices must be of one kind.", "各选项的值必须是同一种量。"),
    "check_limit": (
        "“{text}” cannot be a check's limit. Write a size above zero, with a unit that the manual lists.",
        "“{text}”不能用作检查项的限值。请写大于零的值，并使用手册所列的单位。",
    ),
    # Formulas
    "in_formula": ("In “{formula}”: {cause}", "公式“{formula}”中：{cause}"),
    "no_equals": ("Write a symbol, “=”, and how it is computed.", "请写成“符号 = 算式”的形式。"),
    "bad_symbol": (
        "“{text}” cannot be a symbol. Begin with a Latin or Greek letter, and go on with up to 19 letters, digits or “_”.",
        "“{text}”不能用作符号。请以拉丁或希腊字母开头，其后最多 19 个字母、数字或“_”。",
    ),
    "bad_sign": (
        "“{sign}” is not allowed. A formula holds numbers, symbols, + - * / ^, round brackets and named functions.",
        "不允许使用“{sign}”。公式只能包含数字、符号、+ - * / ^、圆括号和规定的函数。",
    ),
    "unexpected": (
        "“{token}” cannot stand there. Check for a missing sign or bracket. A number with a unit belongs in constants.",
        "“{token}”不能出现在该位置。请检查是否漏了运算符或括号。带单位的数应写在 constants 中。",
    ),
    "unfinished": ("It ends too soon. Check for a missing bracket.", "算式不完整。请检查是否漏了括号。"),
    "unknown_symbol": (
        "The symbol “{name}” is unknown. These are known: {known}.",
        "符号“{name}”未定义。已有的符号：{known}。",
    ),
    "misspelt_symbol": (
        "The symbol “{name}” is unknown. Did you mean “{meant}”?",
        "符号“{name}”未定义。是否想写“{meant}”？",
    ),
    "unknown_function": (
        "The function “{name}” is unknown. These are known: {known}.",
        "没有函数“{name}”。可用的函数：{known}。",
    ),
    "arguments": ("The number of arguments of {name} must be {count}.", "函数 {name} 应有 {count} 个参数。"),
    "circle": ("The formulas go in a circle: {circle}.", "公式循环引用：{circle}。"),
    "units_disagree": (
        "The units do not agree: {left} is in {left_unit}, but {right} is in {right_unit}.",
        "单位不一致：{left} 的单位是 {left_unit}，而 {right} 的单位是 {right_unit}。",
    ),
    "wrong_unit": (
        "The units do not agree: {part} is in {found}, but must be in a unit such as {wanted}.",
        "单位不一致：{part} 的单位是 {found}，而此处需要 {wanted} 一类的单位。",
    ),
    "temperatures": (
        'A temperature stands where a difference of temperatures is needed. Write a difference in kelvins, such as "0.5 K", since 0.5 °C is 273.65 K.',
        '此处需要温差，却用了温度。温差请以开尔文表示，如 "0.5 K"，因为 0.5 °C 即 273.65 K。',
    ),
    "exponent": (
        "An exponent must be a plain number or a fraction. All the powers of one quantity together may reach {highest} at most.",
        "指数必须是数或分数，且同一个量累计的幂次不得超过 {highest}。",
    ),
    "formula_too_long": (
        "A formula may have {longest} characters at most. Split it into several.",
        "公式最多 {longest} 个字符。请拆成几个公式。",
    ),
    "too_deep": ("Brackets and signs may be {deepest} deep at most.", "括号和正负号最多嵌套 {deepest} 层。"),
    "too_large": (
        "Written out in full, it is too large. It may have {parts} numbers, symbols and signs, in {levels} levels.",
        "完全展开后过大。最多可有 {parts} 个数、符号和运算符，最多 {levels} 层。",
    ),
    "over_runs": (
        "{name}(…) goes over a point's runs, but this formula is computed for one run. Put it in figures.",
        "{name}(…) 针对一个校准点的各次测量，而本公式只针对单次测量。请写在 figures 中。",
    ),
    "nested_over_runs": (
        "{name}(…) cannot stand inside another function over the runs.",
        "{name}(…) 不能嵌在另一个针对各次测量的函数中。",
    ),
    "no_stdev": (
        "An up-down table has no stdev. Its repeatability is computed from the cycles.",
        "正反行程的表不能用 stdev，其重复性由各循环算得。",
    ),
    "value_symbol": (
        "“{name}” must be given by one of the formulas, and must depend on a column.",
        "“{name}”必须由某个公式给出，并且依赖于某一列读数。",
    ),
    "unused": (
        "“{name}” does not go into the value {value}, so it would add nothing to U. Use it in a formula, or remove this.",
        "“{name}”没有参与 {value} 的计算，对 U 不会有贡献。请在公式中使用它，或删除此项。",
    ),
    "reference": (
        "The reference must be nominal, a column or a formula, in a unit such as {unit}.",
        "参考值必须是 nominal、某一列或某个公式，单位应为 {unit} 一类。",
    ),
    "limit_of_no_error": (
        "Only an error can have a limit, and a curve's value is no error.",
        "只有误差才能有限值；曲线的测得值不是误差。",
    ),
    "up_down_error": ("An up-down table's value must be an error.", "正反行程的表，其结果必须是误差。"),
    "no_first_limit": ("Give the value its limit first.", "请先为 value 写明 limit。"),
    "expects_nothing": (
        "This example expects no figure. Add expect = …, to a point or to the example.",
        "该算例没有期望值。请在校准点或算例中加上 expect = …。",
    ),
    # In a session
    "mean_of": ("{name}, mean", "{name}平均值"),
    "measured": ("{name}, as measured", "{name}实测值"),
    "origin": (
        "The laboratory's own procedure “{title}”, version {version} (fingerprint {mark})",
        "实验室自编方法《{title}》，版本 {version}（校验码 {mark}）",
    ),
    "origin_unnumbered": (
        "The laboratory's own procedure “{title}”, in the version with the fingerprint {mark}",
        "实验室自编方法《{title}》，版本以校验码 {mark} 为准",
    ),
    "reference_conditions": (
        "Standardised flows refer to {temperature} and {pressure}.",
        "标况流量的参比条件为 {temperature}、{pressure}。",
    ),
    "equation": (
        "y = {slope}·x {sign} {intercept}  (y in {unit}; the point x in {nominal_unit})",
        "y = {slope}·x {sign} {intercept}（y 的单位为 {unit}；校准点 x 的单位为 {nominal_unit}）",
    ),
    "fit": (
        "The U of the fit is the residual standard deviation multiplied by k = {k}. It shows only the scatter about the line, and does not include the U of the points.",
        "拟合的扩展不确定度由拟合残余标准差乘以 k = {k} 得到，仅反映各点对直线的分散性，不含各点测得值的不确定度。",
    ),
    "plot": ("The results, with U as bars", "测得值（误差棒为 U）"),
    "plot_title": ("The results", "测得值"),
    "only_percent": (
        "This table's result is not in the range's kind of unit, so write a percentage of the reading, such as \"0.3 %\".",
        '本表的结果与测量范围不是同一种量，请写成读数的百分数，如 "0.3 %"。',
    ),
    "not_standardised": (
        "{what} is a standardised flow, but the instrument gives actual flow. Connect its standardised flow, or type the reading.",
        "{what}是标况流量，而仪器给出的是工况流量。请改接其标况流量，或手工录入。",
    ),
    "no_conditions": (
        "{what} cannot be captured, because the procedure states no reference_conditions. Type the reading.",
        "自编方法未写明 reference_conditions，无法采集{what}。请手工录入。",
    ),
    "which_gas": (
        "The standardised flow cannot be converted, because two columns hold a {kind}. Connect the actual flow, or type the reading.",
        "本表有两列{kind}，无法换算标况流量。请改接工况流量，或手工录入。",
    ),
    "class_hint": ("As marked on the device, such as 2.5", "按被校仪器的标识填写，如 2.5"),
    # Finding one
    "own": ("own", "自编"),
    "has_mistake": ("has a mistake", "文件有误"),
    "starters": ("From a starting point…", "从示例方法开始…"),
    "starters_intro": (
        "These follow no regulation. Your laboratory must set their limits, in the copy that is put in {folder}.",
        "这些示例不依据任何规程，限值须由实验室自行确定。所选示例将复制到 {folder}，请在副本中修改。",
    ),
    "name_twice": (
        "Several files have the name “{name}”: {files}. Give the file's name.",
        "有多个文件的方法名称都是“{name}”：{files}。请改写文件名。",
    ),
    "copy_first": (
        "“{name}” is a starting point. Make it the laboratory's own first, with “benchcal procedure copy {name}”.",
        "“{name}”是示例方法。请先用“benchcal procedure copy {name}”复制为本实验室的方法。",
    ),
    "built_in_used": (
        "This is the built-in {name}. For the laboratory's own of that name, write {file}.",
        "本记录使用内置的 {name}。要用本实验室的同名方法，请写 {file}。",
    ),
    "other_version": (
        "This session follows the same version of the procedure as the earlier one, but {file} has changed since. For that version, make a new session.",
        "本记录沿用上一份记录所用的方法版本，而 {file} 此后已有改动。要用新版本，请新建记录。",
    ),
    # The command
    "help.which": (
        "{known}, or the name or the file of the laboratory's own",
        "{known}，或自编方法的名称、文件",
    ),
    "help.action": (
        "list the procedures; copy a starting point; check a file and print its validation sheet",
        "list 列出全部方法；copy 复制示例方法；check 检查文件并输出验证单",
    ),
    "help.names": (
        "a name or a file; check takes all the laboratory's own by default",
        "名称或文件；check 默认检查全部自编方法",
    ),
    "help.output": (
        "for copy: this file, and not one in the settings folder",
        "用于 copy：复制到该文件，而不是设置文件夹",
    ),
    "output_unused": (
        "-o is only for copy. To keep a validation sheet, add “> sheet.txt”.",
        "-o 只用于 copy。要保存验证单，请加上“> sheet.txt”。",
    ),
    "which_starter": ("Name one starting point: {known}.", "请写出一个示例方法：{known}。"),
    "nothing_to_check": (
        "There is no procedure in {folder}. Name a file.",
        "{folder} 中没有自编方法。请写出文件名。",
    ),
    "is_built_in": (
        "“{name}” is built in. Name the file of the laboratory's own procedure.",
        "“{name}”是内置方法。请写出自编方法的文件名。",
    ),
    "list.built_in": ("Built in", "内置方法"),
    "list.own": ("The laboratory's own, in {folder}", "本实验室的自编方法，位于 {folder}"),
    "list.starters": (
        "Starting points, for “benchcal procedure copy NAME”",
        "示例方法，可用“benchcal procedure copy 名称”复制",
    ),
    "plot_directions": (
        "The mean errors with U as bars, the errors in each direction as bare dots, and the limits as dashed lines",
        "平均示值误差（误差棒为 U）、正反行程误差（无误差棒的点）及限值（虚线）",
    ),
    "off_point": (
        "A curve is fitted against its points, so “{name}” would be ignored. Correct the value to the point, as in {value} = … + s * (nominal - {name}), with the usual slope s as a constant.",
        "曲线是对校准点拟合的，“{name}”将不起作用。请把结果修正到校准点，如 {value} = … + s * (nominal - {name})，其中常量 s 为标称斜率。",
    ),
    "no_standard": (
        "No column has a role, so U would leave out the standard. Give its column a role, or state its term under uncertainties.",
        "没有哪一列写明 role，U 中将缺少标准器的分量。请为标准器一列写明 role，或在 uncertainties 中写出该分量。",
    ),
    "large_limit": (
        "A plain number is a share, so this limit is many per cent. Write 1.5 % with its sign, or accuracy_class / 100.",
        "不带百分号的数是比值，这个限值会大得不合理。请带百分号写成 1.5 %，或写 accuracy_class / 100。",
    ),
    "times_100": (
        'With unit = "%", benchcal multiplies by 100 itself. Remove the factor.',
        '写了 unit = "%" 时，程序会自行乘以 100。请删去这个因子。',
    ),
    "percent_term": (
        'The symbol is in per cent, so write “{text}” with its sign, such as "0.05 %".',
        '该符号以百分数表示，请给“{text}”加上百分号，如 "0.05 %"。',
    ),
    "added_temperatures": (
        '{part} adds two temperatures. Each is in kelvins already. Write a difference in kelvins, such as "0.5 K".',
        '{part} 把两个温度相加了。公式中的温度已是开尔文；温差请写成 "0.5 K" 的形式。',
    ),
    "times_kelvins": (
        '{part} is in kelvins, and not in °C. Multiply the coefficient by a difference, such as (T - T_0) with T_0 = "20 degC".',
        '{part} 是开尔文温度，不是摄氏度。系数应乘以温差，如 (T - T_0)，其中 T_0 = "20 degC"。',
    ),
    "plain_number": (
        "The units do not agree: {part} is a plain number, where a unit such as {wanted} is needed. Make it a constant with its unit, or multiply a share by what it is a share of, such as span.",
        "单位不一致：{part} 是纯数，而此处需要 {wanted} 一类的单位。请把它写成带单位的常量；若是比例，请乘以 span 等相应的量。",
    ),
    "kelvins": (
        "The units do not agree: {part} is a plain number. A temperature is in kelvins already, and needs no 273.15. Write any other as a constant with its unit.",
        "单位不一致：{part} 是纯数。公式中的温度已是开尔文，无需加 273.15；其他温度请写成带单位的常量。",
    ),
    "full_scale": (
        "A formula has no %FS. Multiply by the span, as in 0.5 % * span.",
        "公式中不能写 %FS。请乘以量程，如 0.5 % * span。",
    ),
    "too_late": (
        "“{key}” belongs to the whole file. Move it above the first heading.",
        "“{key}”属于整个文件。请把它移到第一个表头之前。",
    ),
}
