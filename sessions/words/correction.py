"""The corrections of a standard's certificate."""

WORDS = {
    "no_raw": (
        'The note does not give the reading before its correction. Write it like raw = "149.78 mL/min".',
        '缺少修正前的读数。请写成 raw = "149.78 mL/min" 的形式。',
    ),
    # Why a reading lacks its correction
    "their_standard": ("their standard", "其标准器"),
    "why.not_applied": ("they were entered without it", "录入时未加修正值"),
    "why.outdated": (
        "they carry a correction that no listed table gives",
        "所加的修正值与所列的修正值表不符",
    ),
    "why.ambiguous": ("it is not stated which standard was read", "未说明读自哪台标准器"),
    "why.beyond": ("they lie outside the correction table", "读数超出修正值表的范围"),
    "why.indirect": (
        "they are computed from other readings, to which the table does not apply",
        "该值由其他读数算得，不能使用修正值表",
    ),
    "why.unreadable": (
        "the correction table lacks a fitting unit, or two rows of indication and correction",
        "修正值表的单位不符，或不是两行以上的示值与修正值",
    ),
    # One cell on the screen
    "entered": ("Corrected by the standard's table: {sum} = {value}", "已加标准器的修正值：{sum} = {value}"),
    "cell": ("read {sum}", "示值＋修正值 {sum}"),
    "cell.nominal": ("set to {sum}", "设定值＋修正值 {sum}"),
    "cell.before_entry": ("corrected before entry", "录入前已修正"),
    "same": (
        "Unchanged: {value} is {sum}. If the standard showed {value}, clear the cell first.",
        "未改动：{value} 即 {sum}。如果标准器的示值确是 {value}，请先清除该格。",
    ),
    "pasted": (
        "{n} cells pasted, {corrected} of them corrected. ^Z takes them all back.",
        "已粘贴 {n} 个单元格，其中 {corrected} 个已加修正值。按 ^Z 可全部撤销。",
    ),
    "not.beyond": (
        "Saved, but not corrected: it lies outside the standard's correction table.",
        "已保存，但未修正：读数超出标准器修正值表的范围。",
    ),
    "not.several": (
        "Saved, but {n} readings lack their standard's correction (F8).",
        "已保存，但有 {n} 个读数未加修正值（F8）。",
    ),
    "not.ambiguous": (
        "Saved, but not corrected: several standards fit. Say which: ^P, Apply corrections.",
        "已保存，但未修正：有多台标准器可用。请按 ^P 选“加修正值”指明。",
    ),
    "not.unreadable": (
        "Saved, but not corrected: the standard's correction table cannot be used (F8).",
        "已保存，但未修正：标准器的修正值表无法使用（F8）。",
    ),
    # The command
    "title": ("Apply corrections", "加修正值"),
    "nothing": ("There is no reading to which a correction can be added.", "没有可加修正值的读数。"),
    "intro": (
        "Readings that lack their standard's correction: {n}. Every change goes into the trail.",
        "有 {n} 个读数未加标准器的修正值。每项改动都记入更改记录。",
    ),
    "example": ("The first: {old} becomes {new}.", "第一个：{old} 将变为 {new}。"),
    "apply": ("Add the corrections ({n})", "为其中 {n} 个加修正值"),
    "choose": ("Those were read from {standard} {serial}", "这些读数读自{standard} {serial}"),
    "which": ("Several standards fit the readings at {place}.", "{place}的读数有多台标准器可用。"),
    "mark": (
        "Keep the values: they were corrected before entry ({n})",
        "其中 {n} 个在录入前已经修正，数值不变",
    ),
    "applied": ("Readings corrected: {n}.", "已修正 {n} 个读数。"),
    "marked": ("Readings recorded as corrected before entry: {n}.", "已把 {n} 个读数记为录入前已修正。"),
    "table": (
        "Its correction table, {span}, serves the readings in the grid. Conditions and settings are taken as typed.",
        "其修正值表 {span} 用于表格中的读数。环境条件和设置按输入值使用。",
    ),
    # The record
    "heading": ("raw reading and correction", "原始示值与修正值"),
    "some": ("; {n} of {of} readings", "；{of} 个读数中的 {n} 个"),
    "note.applied": (
        "Corrected by the standards' certificates: {columns}. Under each value stand the raw reading and its correction.",
        "已按标准器证书修正：{columns}。数值下方为原始示值与修正值。",
    ),
    "note.nominal": (
        "Where the standard was set to the point's nominal value, that value is the raw reading.",
        "标准器调至校准点标称值时，以该值为原始示值。",
    ),
    "note.before_entry": (
        "Corrected before they were entered, so the raw readings are not recorded here: {columns}.",
        "录入前已修正，本记录不含其原始示值：{columns}。",
    ),
    # The trail
    "did.corrected": ("correction added", "加修正值"),
    "did.uncorrected": ("correction undone", "撤销修正"),
    "source": ("source", "来源"),
    "source.instrument": ("captured from {value}", "采集自 {value}"),
    "source.raw": ("raw {value}", "原始示值 {value}"),
    "source.shown": ("shown {value}", "显示 {value}"),
    "source.standard": ("standard {value}", "标准器 {value}"),
    "source.before_entry": ("corrected before entry", "录入前已修正"),
}
