"""The laboratory's own forms: making one, checking it, choosing it, and what can go wrong in filling it."""

WORDS = {
    # The command.
    "help.output": ("write a form to start from: .docx or .xlsx", "生成初始模板：.docx 或 .xlsx"),
    "help.check": ("name the fields that a form uses, misspells and lacks", "列出模板已用、写错和缺少的字段"),
    "help.use": ("from now on, export and issue on this form", "今后导出和签发均使用该模板"),
    "help.own_layout": ("go back to benchcal's layout", "恢复使用 benchcal 自带版式"),
    "which_procedure": ("Name the procedure too: one of {known}.", "还需指定校准项目，为以下之一：{known}。"),
    "next_steps": (
        "Edit it, or copy its fields into your own form. Then check it with --check, and choose it with --use.",
        "可直接修改，也可将其中的字段复制到本实验室的表格中。然后用 --check 检查，用 --use 选用。",
    ),
    "choice": ("{procedure}, {document}: {form}", "{procedure}，{document}：{form}"),
    "own_layout": ("benchcal's layout", "benchcal 自带版式"),
    "change": ("{place}: was {old}, is now {new}", "{place}：由“{old}”改为“{new}”"),
    # Checking.
    "uses": ("Fields in use: {names}.", "已用字段：{names}。"),
    "is_sound": (
        "No field is misspelt, and none that is needed is missing.",
        "没有写错的字段，必需的字段齐全。",
    ),
    "lacks.certificate": (
        "A certificate must hold these, and the form has no field for them: {items}.",
        "校准证书必须包含以下内容，模板中缺少相应字段：{items}。",
    ),
    "lacks.record": (
        "A record must hold these, and the form has no field for them: {items}.",
        "原始记录必须包含以下内容，模板中缺少相应字段：{items}。",
    ),
    "not_found": (
        "These were not found. Make sure that the form says them in its own words: {items}.",
        "未找到以下内容，请确认模板中已用固定文字写明：{items}。",
    ),
    "header_picture": (
        "LibreOffice may leave a picture in Excel's page header or footer out of the PDF. Look at a PDF, and put the picture on the sheet if it is missing.",
        "LibreOffice 转换 PDF 时可能丢失 Excel 页眉、页脚中的图片。请查看导出的 PDF；如有缺失，请将图片放到工作表上。",
    ),
    "need.traceability": ("Standards' certificates", "标准器的证书编号"),
    "need.validity": ("Standards' validity", "标准器的有效期"),
    "need.room": ("Room's conditions", "环境条件"),
    "need.uncertainty": ("Expanded uncertainty", "扩展不确定度"),
    "need.readings": ("Readings", "原始读数"),
    "need.void_runs": ("Void runs", "作废的测量"),
    "need.title": ("Title", "标题“校准证书”"),
    "need.this_item": ("That the results hold only for this item", "结果仅对被校对象有效的声明"),
    "need.no_copy": ("That it may not be copied in part", "不得部分复制的声明"),
    "need.pages": ("Page x of y", "页码及总页数"),
    # The app.
    "title": ("The laboratory's forms", "本实验室的模板"),
    "intro": (
        "F7 and issuing use the form that is chosen here, for every session of the procedure.",
        "在此选定的模板用于该校准项目的所有记录，F7 导出和签发时均使用。",
    ),
    "layout": ("Layout", "版式"),
    "chosen": ("The laboratory's form", "本实验室模板"),
    "choose": ("Choose a form…", "选用模板…"),
    "start": ("Write a form to start from…", "生成初始模板…"),
    "go_back": ("Go back to benchcal's layout", "恢复使用 benchcal 自带版式"),
    "file": ("File", "文件"),
    "choose_hint": (
        "A .docx or .xlsx file. A copy is kept, so choose it again after you change it.",
        ".docx 或 .xlsx 文件。benchcal 保存的是副本，修改模板后请重新选用。",
    ),
    "start_hint": (
        "End the name with .docx for Word, or .xlsx for Excel.",
        "Word 模板用 .docx，Excel 模板用 .xlsx。",
    ),
    "now_chosen": ("{name} is now in use.", "已选用 {name}。"),
    "edit_it": (
        "Edit it, or copy its fields into your own form. Then choose it here.",
        "可直接修改，也可将其中的字段复制到本实验室的表格中，然后在此选用。",
    ),
    # Cautions after filling.
    "left_out": (
        "The form has no place for these: {items}. Give it more rows, or a row that repeats.",
        "以下内容在模板中没有位置：{items}。请增加行，或改用重复行。",
    ),
    "foreign": (
        "These fields belong to other procedures, and print as /: {names}.",
        "以下字段属于其他校准项目，将打印为“/”：{names}。",
    ),
    "not_used": (
        "This is in benchcal's layout. The laboratory's form gives only .{kind} and .pdf.",
        "该文件使用的是 benchcal 自带版式。本实验室的模板只能导出为 .{kind} 或 .pdf。",
    ),
    # The file.
    "ending": (
        "A form is a .docx or an .xlsx file. Save it as one of these, in Word, Excel or WPS.",
        "模板应为 .docx 或 .xlsx 文件。请在 Word、Excel 或 WPS 中另存为其中一种格式。",
    ),
    "gone": (
        "The form that was chosen is no longer here. Choose it again, or go back to benchcal's layout, in the app or with `benchcal template`.",
        "选定的模板已不存在。请在程序中或用 benchcal template 重新选用，或恢复使用自带版式。",
    ),
    "old_format": (
        "This file has a password, or is in the old .doc or .xls format under a new name. Save it as .docx or .xlsx, with no password.",
        "该文件设有密码，或实际上是旧的 .doc、.xls 格式。请另存为不带密码的 .docx 或 .xlsx。",
    ),
    "damaged": (
        "This cannot be read as the Word or Excel file that its name says it is. Open it, and save it again as an ordinary .docx or .xlsx.",
        "无法按扩展名所示的 Word 或 Excel 格式读取该文件。请打开后重新另存为普通的 .docx 或 .xlsx。",
    ),
    "too_large": (
        "The form is too large. Unpacked, it may have {text} MB of text and formatting, {total} MB in all, and {parts} parts. Remove the sheets and pictures that it does not need.",
        "模板过大。解压后文字和格式不得超过 {text} MB，总计不得超过 {total} MB、{parts} 个部件。请删除不需要的工作表和图片。",
    ),
    "no_fields": (
        "This file has no field, so nothing would be filled in. `benchcal template` writes a form to start from.",
        "该文件中没有字段，无法填入任何内容。可用 benchcal template 生成初始模板。",
    ),
    "other_format": (
        "This form gives .{kind} or .pdf. End the output's name with one of these.",
        "该模板只能导出为 .{kind} 或 .pdf。请修改输出文件的扩展名。",
    ),
    "is_form": (
        "This is the form itself, and was left as it is. Choose another name.",
        "这是模板文件本身，未作改动。请另取文件名。",
    ),
    "no_libreoffice": (
        "A PDF of the laboratory's form needs LibreOffice, which was not found. Export as .{kind} and print that, or install LibreOffice.",
        "将本实验室的模板转为 PDF 需要 LibreOffice，但未找到。请导出为 .{kind} 后打印，或安装 LibreOffice。",
    ),
    "no_pdf": (
        "LibreOffice made no PDF of the filled form. Export as .{kind}, and see whether LibreOffice opens that.",
        "LibreOffice 未能将填好的模板转为 PDF。请导出为 .{kind}，并检查 LibreOffice 能否打开。",
    ),
    # Its fields.
    "misspelt": (
        "There is no field “{name}”. Did you mean “{meant}”?",
        "没有“{name}”这个字段。是否应为“{meant}”？",
    ),
    "unknown_field": (
        "There is no field “{name}” here. The manual lists the fields, and `benchcal template` writes a form that has the usual ones.",
        "此处没有“{name}”这个字段。字段一览见手册；benchcal template 生成的初始模板中有常用字段。",
    ),
    "unknown_filter": (
        "A form cannot use “{name}” after |. The manual lists what it can use.",
        "模板中“|”之后不能使用“{name}”。可用的写法见手册。",
    ),
    "is_group": (
        "This is a group of fields, and cannot be printed. Add a dot and the name of one of its fields.",
        "这是一组字段，不能直接打印。请在后面加上句点和其中一个字段的名称。",
    ),
    "is_list": (
        "This is a list. Take one item by its number, such as [0] for the first, or go through it with `for`.",
        "这是一个列表。请用序号取其中一项（第一项为 [0]），或用 for 逐项列出。",
    ),
    "unclosed": (
        "The braces do not pair up near “{text}”. A field opens with two and closes with two, in one paragraph or cell.",
        "“{text}”附近的花括号不成对。字段前后各有两个花括号，且须在同一段落或单元格内。",
    ),
    "not_ended": (
        "This `{block}` has no `end{block}`. To span rows, write both with `%tr`.",
        "{block} 缺少对应的 end{block}。如需跨行，两处都要写成 %tr。",
    ),
    "not_begun": (
        "No `for` or `if` is open that this could belong to. Check the order of the instructions.",
        "前面没有与之对应的 for 或 if。请检查各指令的顺序。",
    ),
    "syntax": (
        "This cannot be read. Check its dots, brackets and quotes, and that no name has a space in it.",
        "无法识别。请检查句点、括号和引号，名称中不能有空格。",
    ),
    "not_allowed": (
        "A form may hold only fields, `for`, `if` and `set`, with simple arithmetic. Remove this.",
        "模板中只能使用字段、for、if、set 和简单运算。请删除此处内容。",
    ),
    "cannot_compute": (
        "This cannot be worked out. It may mix text with numbers, or divide by zero. Print the field alone.",
        "无法计算，可能是把文字当作数值运算，或除数为零。请直接使用字段。",
    ),
    "crosses_cells": (
        "A `for` or an `if` begins and ends in different parts of the form. Write both ends with `%tr` for rows, or with `%p` for paragraphs.",
        "有 for 或 if 的首尾不在同一层次。针对表格行请两处都写成 %tr，针对段落请都写成 %p。",
    ),
    "runaway": (
        "The form repeats or grows without a reasonable end, so it was stopped. Check its `for` instructions.",
        "模板的重复次数或生成的内容过多，已停止。请检查其中的 for 指令。",
    ),
    "too_many_fields": (
        "The form has over {most} fields. Use rows that repeat.",
        "模板中的字段超过 {most} 个。请改用重复行。",
    ),
    "too_many_paragraphs": (
        "The form is too large: it has over {most} paragraphs and cells. Remove the pages that it does not need.",
        "模板过大，段落和单元格超过 {most} 个。请删除不需要的页。",
    ),
    "too_many_rows": (
        "A sheet's fields must lie within its first {most} rows, before and after it is filled. Check its `for` instructions.",
        "填写前后，字段都须位于工作表的前 {most} 行以内。请检查其中的 for 指令。",
    ),
    "repeated_cell": (
        "The formula names {cell}, whose row is repeated, so it is not clear which is meant. Name a range from the `for` row to the `endfor` row.",
        "公式引用的 {cell} 位于重复行中，无法确定指哪一行。请改为引用从 for 行到 endfor 行的区域。",
    ),
    "long_cell": (
        "A cell holds at most {most} characters. Give each line a row of its own, with `for`.",
        "一个单元格最多容纳 {most} 个字符。请用 for 将各条内容分行列出。",
    ),
    "long_header": (
        "Excel allows {most} characters in a page header or footer, with its fields and marks filled in. Shorten it.",
        "填入字段和标记后，页眉或页脚超过了 Excel 允许的 {most} 个字符。请缩短。",
    ),
    "picture_in_text": (
        "A picture can stand only by itself, in a paragraph of Word or a cell of Excel. Move this field.",
        "图片只能单独放在 Word 的段落或 Excel 的单元格中。请移动该字段。",
    ),
    "picture_width": (
        "A picture's width is from 1 to {widest} millimetres.",
        "图片宽度应为 1 至 {widest} 毫米。",
    ),
    "bad_picture": (
        "The picture for this field is damaged. Save it again as PNG or JPEG.",
        "该字段的图片已损坏。请重新保存为 PNG 或 JPEG。",
    ),
    "not_whole": (
        "The form has no field for these: {items}. It cannot be issued without them. Add them, and choose the form again.",
        "模板中没有以下内容的字段：{items}，不能用于签发。请补上后重新选用该模板。",
    ),
    "no_series": (
        "The session has a repeat series, and the form has no place for its readings. Add each table's field {name}.",
        "记录中有重复性测量的读数，而模板中没有它的位置。请为各结果表加上字段“{name}”。",
    ),
    "no_such_outcome": (
        "This field is never “{text}”. Compare it with one of: {known}.",
        "该字段不可能是“{text}”。请与以下之一比较：{known}。",
    ),
    "check_as_condition": (
        'Say what is asked of the check, such as: == "passed".',
        '请写明对该检查项目的条件，如：== "符合"。',
    ),
    "no_decision": (
        "The form compares the decision, but this session or this table has none. Give the session a decision rule, or let the form first ask: if decision.",
        "模板比较了“结论”，但本记录或该结果表没有结论。请为记录选择判定规则，或在模板中先判断：if 结论。",
    ),
}
