"""The validation sheet of a laboratory's own procedure."""

WORDS = {
    "title": ("Validation sheet: {title}", "自编方法验证单：{title}"),
    "checked": ("Checked on {day} with benchcal {version}", "{day} 用 benchcal {version} 检查"),
    "mean": ("A point's value is the mean of {symbol}.", "校准点的结果取 {symbol} 的平均值。"),
    "means": (
        "A point's value is {symbol} at the mean readings.",
        "校准点的结果为按读数平均值算得的 {symbol}。",
    ),
    "worst": (
        "A point's value is the {symbol} of largest magnitude.",
        "校准点的结果取绝对值最大的 {symbol}。",
    ),
    "bessel": (
        "Runs: {runs}. Type A is from their standard deviation.",
        "测量 {runs} 次，按贝塞尔公式作 A 类评定。",
    ),
    "range": ("Runs: {runs}. Type A is from their range.", "测量 {runs} 次，按极差法作 A 类评定。"),
    "none": ("Runs: {runs}. They give no Type A term.", "测量 {runs} 次，不由此作 A 类评定。"),
    "term": ("On {symbol}, {name}: {size}", "{symbol} 的不确定度分量，{name}：{size}"),
    "example": ("Example {n}", "算例 {n}"),
    "point": ("point", "校准点"),
    "figure": ("figure", "项目"),
    "expected": ("expected", "期望值"),
    "computed": ("computed", "计算值"),
    "agrees": ("agrees", "一致"),
    "differs": ("DIFFERS", "不一致"),
    "formulas_sound": (
        "Every symbol is known, no formula goes in a circle, and the units agree.",
        "符号均已定义，公式无循环引用，单位一致。",
    ),
    "all_agree": (
        "Every expected figure agrees to its last digit ({total} in all).",
        "全部 {total} 个期望值均与计算值一致（至末位）。",
    ),
    "some_differ": (
        "NOT VALIDATED. Expected figures that differ: {n} of {total}.",
        "验证未通过：{total} 个期望值中有 {n} 个不一致。",
    ),
    "no_examples": (
        "The file has no worked example, so no figure was validated.",
        "文件中没有算例，未验证任何计算结果。",
    ),
    "sign": (
        "Checked by ______________  Approved by ______________  Date __________",
        "验证人 ______________  批准人 ______________  日期 __________",
    ),
    "each_direction": (
        "The error going up and the error coming down must each keep to that limit too.",
        "正行程误差和反行程误差也都不得超过误差的限值。",
    ),
    "hysteresis": (
        "The hysteresis is the largest difference between up and down in any one cycle.",
        "回程误差取各循环中正反行程之差的最大值。",
    ),
    "in_si": (
        "The formulas are in SI: a temperature is in kelvins, and 1 % is 0.01.",
        "公式均按 SI 单位计算：温度为开尔文，1 % 即 0.01。",
    ),
}
