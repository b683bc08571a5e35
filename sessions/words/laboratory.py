"""The laboratory's details."""

WORDS = {
    "not_picture": (
        "This is not a PNG or JPEG picture. Choose another file.",
        "该文件不是 PNG 或 JPEG 图片。请另选文件。",
    ),
    "intro": (
        "The first signature takes these into the session. A later change does not reach what is signed.",
        "首次签署时，这些信息即存入记录。之后的修改不影响已签署的记录。",
    ),
    "saved": ("The laboratory's details are saved.", "实验室信息已保存。"),
    # The dialog's headings and fields.
    "heading": ("The laboratory's details", "实验室信息"),
    "heading.laboratory": ("Laboratory", "实验室"),
    "heading.pictures": ("Pictures", "图片"),
    "heading.issuing": ("Documents and issuing", "文件与签发"),
    "heading.forms": ("Form numbers", "表格编号"),
    "heading.statements": ("Statements on the certificate", "证书声明"),
    "laboratory_en": ("Laboratory, in English", "实验室英文名称"),
    "laboratory_address_en": ("Address, in English", "实验室英文地址"),
    "logo": ("Logo", "实验室标志"),
    "accreditation_mark": ("Accreditation mark", "认可（授权）标识"),
    "seal": ("Seal", "校准专用章"),
    "picture.hint": ("The path of a PNG or JPEG file", "PNG 或 JPEG 文件的路径"),
    "certificate_form_number": ("Certificate's form no.", "证书表格编号"),
    "record_form_number": ("Record's form no.", "记录表格编号"),
    "record_of": ("Record: {procedure}", "记录：{procedure}"),
    "record_of.hint": (
        "Only if this procedure's record has a number of its own",
        "仅当该项目的原始记录另有编号时填写",
    ),
    "statements": ("Statements", "声明"),
    "statements_en": ("Statements, in English", "英文声明"),
    "statement": ("Statement {n}", "声明 {n}"),
    "statement_en": ("Statement {n}, in English", "声明 {n}（英文）"),
    "statement.hint": (
        "It follows the statements that every certificate has.",
        "列在每份证书的固有声明之后。",
    ),
    "advise_interval": ("Advise an interval", "建议复校时间间隔"),
    "advise_interval.hint": (
        "An interval that a session states is always advised.",
        "记录中填写了复校间隔的，始终给出建议。",
    ),
    "budget_annex": ("Annex with the budgets", "附不确定度评定"),
    "budget_annex.hint": (
        "The record then ends with the uncertainty budgets.",
        "在原始记录之后附上各点的不确定度评定。",
    ),
    "language": ("Issue in", "签发语言"),
    "screen_language": ("as the screen", "同界面语言"),
    "signers": ("{roles}", "{roles}"),
    "yes": ("yes", "是"),
    "no": ("no", "否"),
    "signatures": ("Issuing needs", "签发所需签署"),
    "title.hint": (
        "It is used where a session states no title, and names no approver.",
        "记录未填写批准人及其职务时使用。",
    ),
}
