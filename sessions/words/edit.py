"""Changing a table."""

WORDS = {
    "nothing_above": (
        "There is no reading above to copy. Type this one.",
        "上方没有可复制的读数。请直接输入。",
    ),
    "nominal_stays": (
        "A point needs its value. Type another, or remove the point with ^P.",
        "校准点必须有数值。请输入新值，或按 ^P 删除该点。",
    ),
    "void": ("Void point {point}, run {run}", "作废第 {point} 点第 {run} 次测量"),
    "void_intro": (
        "The run stays on the record, struck through, and out of the sums.",
        "该次测量仍保留在记录中并划去，不参与计算。",
    ),
    "reason": ("Reason", "原因"),
    "no_reason": (
        "The record needs a reason. Type one, or press Esc.",
        "记录中必须写明原因。请输入，或按 Esc。",
    ),
    "restored": ("The run counts again.", "该次测量已恢复。"),
    "undone": ("Undone.", "已撤销。"),
    "redone": ("Redone.", "已重做。"),
    "nothing_to_undo": ("Nothing to undo.", "没有可撤销的操作。"),
    "nothing_to_redo": ("Nothing to redo.", "没有可重做的操作。"),
    "column": ("Column", "列"),
    "unit": ("Unit", "单位"),
    "readings": ("Its readings", "已有读数"),
    "convert": ("convert them", "换算"),
    "relabel": ("keep the digits: the unit was wrong", "数字不变（原单位写错）"),
    "no_columns": ("This table has no optional columns.", "该表没有可选列。"),
    "hidden": ("hidden", "不使用"),
    "shown": ("shown", "使用"),
    "column_filled": (
        "This column has readings, so it stays. Clear them first.",
        "该列已有读数，不能去掉。请先清除读数。",
    ),
    "nothing_untapped": (
        "There is no reading from before the tap to repeat. Type that one first.",
        "还没有轻敲前的示值可供重复。请先输入它。",
    ),
}
