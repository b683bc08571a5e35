"""Exporting: the command, the dialog, and what can go wrong."""

WORDS = {
    "help.path": ("a session, or a folder of them", "记录文件，或存放记录的文件夹"),
    "help.out": (
        "the file to write: .pdf, .docx, .xlsx, .csv or .xml (DCC); for a folder of sessions, a folder",
        "输出文件：.pdf、.docx、.xlsx、.csv 或 .xml（DCC）；导出文件夹时为输出文件夹",
    ),
    "help.document": ("the certificate (default) or the original record", "校准证书（默认）或原始记录"),
    "help.format": ("when OUT is a folder; the default is pdf", "OUT 为文件夹时的格式，默认 pdf"),
    "help.bilingual": ("Chinese with English beneath", "中英文对照"),
    "help.annex": (
        "add the uncertainty budgets to the record, as an annex",
        "在原始记录后附测量不确定度评定",
    ),
    "help.template": (
        "fill this .docx or .xlsx form of the laboratory",
        "填入本实验室的模板（.docx 或 .xlsx）",
    ),
    "help.own_layout": (
        "benchcal's layout, even if a form is chosen",
        "即使已选定模板，也使用 benchcal 自带版式",
    ),
    "written": ("Wrote {file}", "已写入 {file}"),
    "total": ("Exported {done} of {total} to {folder}", "共 {total} 份，已导出 {done} 份到 {folder}"),
    "slips": ("Look at these before you sign:", "签署前请核对："),
    "by_hand": ("Left blank, to be written by hand: {fields}.", "以下各项留空，可手工填写：{fields}。"),
    "document": ("Document", "文件"),
    "both": ("Both", "两份"),
    "format": ("Format", "格式"),
    "language": ("Language", "语言"),
    "bilingual": ("中文 + English", "中英对照"),
    "folder": ("Folder", "文件夹"),
    "go": ("Export", "导出"),
    "working": ("Exporting… You may close this and go on.", "正在导出…… 可以关闭本窗口继续工作。"),
    "replace": ("Replace {files}?", "是否替换 {files}？"),
    "keep_both": ("Keep it, and number the new one", "保留原文件，新文件另加编号"),
    "overwrite": ("Replace", "替换"),
    "in_folder": ("In {folder}", "位置：{folder}"),
    "ending": (
        "The ending says the format. End the name with one of {known}.",
        "格式由扩展名决定。请使用以下扩展名之一：{known}。",
    ),
    "two_formats": (
        "--format says {format}, but the name has another ending. Leave --format out, or change the name.",
        "--format 指定为 {format}，与扩展名不一致。请去掉 --format，或修改文件名。",
    ),
    "not_folder": (
        "A folder of sessions is exported to a folder. Name one, and choose the format with --format.",
        "导出文件夹时，输出位置也应是文件夹。请指定文件夹，并用 --format 选择格式。",
    ),
    "no_sessions": (
        "There is no session in this folder. Check its name.",
        "该文件夹中没有记录。请检查文件夹名。",
    ),
    "is_session": (
        "This is the session itself, and was left as it is. Choose another name.",
        "这是记录文件本身，未作改动。请另取文件名。",
    ),
    "record_as_xml": (
        "XML is the digital calibration certificate. Export the certificate, or the record in another format.",
        "XML 格式仅用于数字校准证书（DCC）。请导出校准证书，或为原始记录另选格式。",
    ),
    "undated": (
        "A digital calibration certificate must have the date of calibration. Fill it in, or export a draft in another format.",
        "数字校准证书必须有校准日期。请填写，或用其他格式导出草稿。",
    ),
    "lower_limit_on": ("lower limit on {what}", "{what}下限"),
    "no_typst": (
        "PDF needs typst, which this Python cannot load ({reason}). Export as .docx, and print or save it as PDF from Word or WPS.",
        "导出 PDF 需要 typst，当前 Python 无法加载（{reason}）。请导出为 .docx，再用 Word 或 WPS 打印或另存为 PDF。",
    ),
    "typst_32_bits": ("there is none for a 32-bit Python", "32 位 Python 没有该组件"),
    "no_glyph": (
        "The font has no “{text}” ({codes}). Replace it, export as .docx, or put a font that has it in a folder and name that folder as `fonts` in {settings}.",
        "字体中没有“{text}”（{codes}）。请改用其他字、导出为 .docx，或把含有该字的字体放入一个文件夹，并在 {settings} 中将 fonts 设为该文件夹。",
    ),
    "typst": (
        "The PDF could not be made: {reason}. Check the logo and the fonts in the settings, or export as .docx.",
        "无法生成 PDF：{reason}。请检查设置中的徽标和字体，或导出为 .docx。",
    ),
    "logo": (
        "This logo, seal or accreditation mark is missing, or cannot be read as a PNG or JPEG picture of up to 5 MB. Mend the file, or remove it from {settings}.",
        "该徽标、印章或认可标识不存在或无法读取，应为不超过 5 MB 的 PNG 或 JPEG 图片。请更换图片，或在 {settings} 中删除该项。",
    ),
}
