"""The help of the flags of `benchcal import`."""

WORDS = {
    "table": (
        "a workbook, a CSV or text file, or a folder of them",
        "工作簿、CSV 或文本文件，或存放它们的文件夹",
    ),
    "output": (
        "the new session, or a folder for the new sessions",
        "新建的记录文件，或存放新记录的文件夹",
    ),
    "procedure": ("the procedure, if it is not recognised", "未能识别校准项目时指定"),
    "record": ("one of the file's records, by name or number", "文件中有多份记录时，按名称或序号指定"),
    "set": (
        "a value that the form does not state, such as class=1.0",
        "给出原记录未写明的值，如 class=1.0",
    ),
    "void": ("void the run at this line or cell", "作废该行或该单元格所在的测量"),
    "hidden": ("read hidden rows and columns too", "一并读取隐藏的行和列"),
    "as_written": (
        "take the rows as they stand, whatever the remarks say",
        "不论备注如何，按原样导入各行",
    ),
    "into": ("the session that takes the readings", "接收读数的记录文件"),
    "map": (
        "what a column is; “#C” stands for column C, and “-” leaves it out",
        "指定某列是什么；“#C”表示 C 列，“-”表示不导入",
    ),
    "unit": ("the unit of a column", "指定某列的单位"),
    "session_table": (
        "the session's table, by name or number, where it has several",
        "记录中有多个表时，按名称或序号指定",
    ),
    "sheet": ("the workbook's sheet, by name or number", "按名称或序号指定工作表"),
    "lines": ("take readings from these lines only", "只读取这些行的读数"),
    "decimal": ("the decimal mark, where 1,234 has two meanings", "1,234 有歧义时，指明小数点的写法"),
    "point": (
        "the point, if the table does not give it; repeat it for each",
        "表中没有校准点的数值时给出；每个点写一次",
    ),
    "reference": (
        'what standardised flow refers to, such as "0 degC, 101.325 kPa"',
        '标况流量的参比条件，如 "0 degC, 101.325 kPa"',
    ),
    "overwrite": (
        "replace readings that differ; the old ones stay in the trail",
        "替换不同的读数；原值保留在更正记录中",
    ),
    "append": ("add the runs after those that each point has", "把各次测量接在每个点已有的读数之后"),
    "raw": ("the readings are as the standards showed them", "读数是标准器的原始示值"),
    "corrected": ("the readings have their standards' corrections already", "读数已加标准器的修正值"),
    "dry_run": ("say what would be done, and change nothing", "只说明将做什么，不改动记录"),
}
