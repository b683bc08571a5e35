"""The uncertainty budget, and its Monte Carlo check."""

WORDS = {
    "title": ("Uncertainty budget at {point}", "{point} 点的不确定度分量"),
    "source": ("source", "不确定度来源"),
    "type": ("type", "类别"),
    "distribution": ("distribution", "分布"),
    "u": ("u", "标准不确定度"),
    "sensitivity": ("sensitivity", "灵敏系数"),
    "contribution": ("contribution", "分量"),
    "share": ("share", "占比"),
    "freedom": ("dof", "自由度"),
    "total": (
        "uc = {uc}   effective dof = {freedom}   U = {U}, k = 2",
        "uc = {uc}   有效自由度 = {freedom}   U = {U}，k = 2",
    ),
    "none": ("No budget yet: the findings say what is missing.", "尚无不确定度评定：所缺内容见提示。"),
    "simulated": (
        "Monte Carlo, {trials} trials: u = {u}, 95.45 % from {low} to {high}.",
        "蒙特卡洛法 {trials} 次：u = {u}，95.45 % 包含区间为 {low} 至 {high}。",
    ),
    "agrees": (
        "The interval at k = 2 holds: it covers {covered} of the trials.",
        "k = 2 的区间成立：包含 {covered} 的试验结果。",
    ),
    "safe": (
        "The interval at k = 2 holds, with room to spare: it covers {covered}.",
        "k = 2 的区间成立且偏保守：包含 {covered} 的试验结果。",
    ),
    "short": (
        "The interval at k = 2 does not hold: it covers only {covered}.",
        "k = 2 的区间不成立：仅包含 {covered} 的试验结果。",
    ),
}
