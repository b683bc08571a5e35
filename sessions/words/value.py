"""A number, unit, range or date that cannot be read."""

WORDS = {
    "not_number": (
        "“{text}” is not a number. Write digits with one decimal point, such as 1.5.",
        "“{text}”不是数字。请只用数字和一个小数点，如 1.5。",
    ),
    "comma": (
        "“{text}” has a comma, which can mean two things. Write a decimal point and no separators.",
        "“{text}”含有逗号，含义不明。请用小数点，不要加千位分隔符。",
    ),
    "too_long": (
        "The number is longer than {longest} characters. Shorten it.",
        "数字超过 {longest} 个字符。请缩短。",
    ),
    "magnitude": (
        "{text} is too large or too small to be a reading. Check its exponent.",
        "{text} 过大或过小，不可能是读数。请检查指数。",
    ),
    "unit_too_long": (
        "The unit is longer than {longest} characters. Write its symbol alone.",
        "单位超过 {longest} 个字符。请只写单位符号。",
    ),
    "unit_unknown": (
        "“{text}” is not a known unit. Write a symbol such as mL/min, kPa, °C or g.",
        "“{text}”不是已知的单位。请写单位符号，如 mL/min、kPa、°C、g。",
    ),
    "unit_kind": (
        "“{text}” is not a unit of {kind}. Use one such as {example}.",
        "“{text}”不是{kind}的单位。请改用 {example} 等。",
    ),
    "unit_questioned": (
        "“{text}” differs from {likely} a billion times. Write {likely} if that is what you mean.",
        "“{text}”与 {likely} 相差十亿倍。如果指的是 {likely}，请写 {likely}。",
    ),
    "standardised": (
        "“{text}” is standardised flow, not actual flow. Convert it to the gas's own temperature and pressure.",
        "“{text}”是标况流量，不是工况流量。请先换算到气体的实际温度和压力。",
    ),
}
