"""The working of a result."""

WORDS = {
    "title": ("The working", "计算过程"),
    "run": ("Point {point}, run {run}", "{point} 点，第 {run} 次"),
    "point": ("Point {point}", "{point} 点"),
    "budget": ("Uncertainty at {point}", "{point} 点的不确定度"),
    "summary": ("The whole table", "全表结果"),
    "clause": ("clause {clause}", "规范 {clause}"),
    "formula": ("clause {clause}, formula ({formula})", "规范 {clause} 式（{formula}）"),
    "worst": (
        "worst(…) is the value of largest magnitude, with its sign.",
        "worst(…) 取绝对值最大者，保留符号。",
    ),
    "nothing": ("There is no result here yet.", "此处尚无结果。"),
    "buoyancy": ("buoyancy factor", "浮力修正因子"),
    "mean_of_runs": ("mean of the runs' errors", "各次误差的平均值"),
    "mean_of_series": ("mean of the repeat series", "重复测量的平均值"),
    "mean": ("mean", "平均值"),
    "mean_point": ("mean of the points", "校准点的平均值"),
    "squares_of_points": ("sum of squares of the points", "校准点的离差平方和"),
    "mean_stroke": ("mean stroke, as a fraction", "平均相对行程（以小数计）"),
    "squares": ("sum of squares of the strokes", "行程的离差平方和"),
}
