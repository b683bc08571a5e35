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
    "not_quantity": (
        "“{text}” is not a number with a unit. Write it like “1.5 {example}”.",
        "“{text}”不是带单位的数值。请写成“1.5 {example}”的形式。",
    ),
    "no_unit": (
        "“{text}” has no unit. Write it with one, such as “{text} {example}”.",
        "“{text}”没有单位。请带上单位，如“{text} {example}”。",
    ),
    "not_range": (
        "“{text}” is not a range. Write it like “0..25 {example}”.",
        "“{text}”不是范围。请写成“(0～25) {example}”的形式。",
    ),
    "range_order": (
        "The range “{text}” does not rise. Write the lower end first.",
        "范围“{text}”的上限不大于下限。请先写下限。",
    ),
    "not_date": (
        "“{text}” is not a date with the year first. Write it like 2026-06-15.",
        "“{text}”不是年份在前的日期。请写成 2026-06-15 的形式。",
    ),
    "not_count": (
        "“{text}” will not do. Write a whole number from {least} to {most}.",
        "“{text}”不可用。请写 {least} 至 {most} 的整数。",
    ),
    "negative": ("{text} is negative. Write its size alone.", "{text} 是负数。请只写其大小。"),
    "not_positive": (
        "{text} is not above zero. Check the number and its sign.",
        "{text} 不大于零。请检查数值和符号。",
    ),
    "impossible": (
        "{text} cannot be: it lies between {low} and {high} {unit}. Check the number and its unit.",
        "{text} 不可能：应在 {low} 至 {high} {unit} 之间。请检查数值和单位。",
    ),
    "not_time": (
        "“{text}” is not a clear time. Write minutes and seconds as 2:30.06, or seconds alone.",
        "“{text}”不是明确的时间。请按分和秒写成 2:30.06，或只写秒数。",
    ),
}
