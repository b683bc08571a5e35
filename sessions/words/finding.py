"""Findings, by their stable codes."""

WORDS = {
    "missing-input": ("{what} is missing, and some results wait for it.", "缺少{what}，部分结果无法计算。"),
    "incomplete-run": ("The run does not count until it has: {columns}.", "本次测量还缺：{columns}。"),
    "impossible-run": (
        "These readings cannot all be true, so the run gives no result. Check their units, and absolute against gauge pressure.",
        "这些读数不可能同时成立，本次测量没有结果。请检查单位，以及绝对压力与表压。",
    ),
    "too-few-runs": (
        "{have} of the {need} runs that the specification asks for.",
        "规范要求测量 {need} 次，现有 {have} 次。",
    ),
    "standard-missing": (
        "No {role} with an accuracy is listed, so there is no U. Add it to the standards.",
        "标准器中没有注明准确度的{role}，无法给出 U。请补充。",
    ),
    "check-not-done": ("The check “{check}” is not done.", "“{check}”尚未检查。"),
    "check-failed": ("The check “{check}” found a fault.", "“{check}”检查发现异常。"),
    "check-outside": (
        "{check} is {value}, against a limit of {limit}.",
        "{check}为 {value}，限值为 {limit}。",
    ),
    "check-too-low": (
        "{check} is {value}; it must be above {limit}, at which the valve must still be tight.",
        "{check}为 {value}，应高于 {limit}：安全阀在该压力下应保持密封。",
    ),
    "suspect-reading": ("{reading} {why}.", "{reading} {why}。"),
    "why.run": ("sets this run apart from its fellows", "使本次测量明显偏离其余各次"),
    "why.column": ("is far from the other runs' readings", "与其余各次的读数相差过大"),
    "why.implausible": ("can hardly be true: check the digits and the unit", "不合常理，请核对数字和单位"),
    "why.unchanged": (
        "has not changed in any digit over several captures: check that the instrument is not on hold",
        "连续多次采集每一位都相同，请检查仪器是否处于保持状态",
    ),
    "why.nominal": ("is far from this point's nominal value", "与本点的标准值相差过大"),
    "why.dial": ("stands apart from the other readings at this point", "明显偏离本点的其余示值"),
    "why.division": ("is finer than the scale can be read", "超出了按分度值可估读的位数"),
    "likely": ("{sentence} Likely {likely} ({how}).", "{sentence}可能应为 {likely}（{how}）。"),
    "how.digit": ("one wrong digit", "错了一位数字"),
    "how.swap": ("two digits swapped", "两位数字颠倒"),
    "how.point": ("the decimal point moved", "小数点错位"),
    "how.unit": ("read in another unit", "用错了单位"),
    "how.extra": ("a digit too many", "多了一位数字"),
    "how.dropped": ("a digit left out", "漏了一位数字"),
    "how.sign": ("the wrong sign", "正负号有误"),
    "clause": ("{sentence} (clause {clause}).", "{sentence}（规范 {clause}）。"),
    "room-outside": ("{what} {value} is outside {span}.", "{what} {value} 超出 {span}。"),
    "room-drift": (
        "The room's temperature moved by {change}; the limit is {limit}.",
        "校准过程中环境温度波动 {change}，限值为 {limit}。",
    ),
    "medium-drift": (
        "The medium's temperature moved by {change}; the limit is {limit}.",
        "介质温度变化 {change}，限值为 {limit}。",
    ),
    "standard-expired": (
        "{standard}: its certificate ran out on {until}, before the calibration on {day}.",
        "{standard}的证书有效期至 {until}，早于校准日期 {day}。",
    ),
    "rig": ("The measurement standard", "计量标准"),
    "standard-undated": (
        "{standard}: enter the date until which its certificate is valid.",
        "请填写{standard}的证书有效期。",
    ),
    "correction-mixed": (
        "Readings without the correction of {standard}: {n} (points: {points}), because {why}.",
        "第 {points} 点共 {n} 个读数未按{standard}的证书修正：{why}。",
    ),
    "standard-out-of-range": (
        "{standard} was used at {value}, outside its range of {span}.",
        "{standard}用于 {value}，超出其测量范围 {span}。",
    ),
    "standard-too-coarse": (
        "{standard} is good to {value}{of}; this calibration needs {limit} or better.",
        "{standard}的准确度为 {value}{of}，本次校准要求不大于 {limit}。",
    ),
    "of.reading": (" of the reading", "（相对于读数）"),
    "of.span": (" of its span", "（相对于量程）"),
    "of.nothing": ("", ""),
    "too-few-points": (
        "{have} of the {need} points that the specification lays out.",
        "规范规定 {need} 个校准点，现有 {have} 个。",
    ),
    "off-nominal": (
        "Every flow read here, such as {value}, is far from the point's {nominal}. Check the point and the units.",
        "本点的流量读数（如 {value}）均与流量点 {nominal} 相差过大。请核对流量点和单位。",
    ),
    "fill-too-short": (
        "The fill took {value}; it must take at least {limit}.",
        "注入时间为 {value}，应不小于 {limit}。",
    ),
    "outside-scope": (
        "{value} is outside the specification's scope of {span}.",
        "{value} 超出规范的适用范围 {span}。",
    ),
    "class-outside-scope": (
        "This method is for class {known}, not class {value}.",
        "本方法适用于 {known} 级，不适用于 {value} 级。",
    ),
    "pressure-looks-gauge": (
        "{value} looks like a gauge pressure, but the session says absolute. Change the setting or the readings.",
        "{value} 像是表压，但设置为绝对压力。请修改设置或读数。",
    ),
    "pressure-looks-absolute": (
        "{value} looks like an absolute pressure, but the session says gauge. Change the setting or the readings.",
        "{value} 像是绝对压力，但设置为表压。请修改设置或读数。",
    ),
    "humidity-setting": (
        "The device is off by about {size} throughout; with “{option}” it would be {left}. Check the gas's humidity setting.",
        "各点均偏离约 {size}；若按“{option}”计算则为 {left}。请核对气体湿度的设置。",
    ),
    "no-repeat-series": (
        "There is no repeat series, so U takes the reading of a fifth of a division in its place.",
        "没有重复测量数据，U 改用 1/5 分度的估读分量评定。",
    ),
    "standard-uncertified": (
        "{standard}: enter the number of its certificate.",
        "{standard}：请填写其证书编号。",
    ),
    "session-undated": (
        "The session has no date, so the standards' validity cannot be checked.",
        "记录没有校准日期，无法核对标准器的有效期。",
    ),
    "check-skipped": (
        "The check “{check}” is required, but was not made.",
        "“{check}”是必检项目，但未进行。",
    ),
    "room-unrecorded": ("{what} is not recorded.", "未记录{what}。"),
    "point-outside-range": (
        "The point {value} lies outside the device's range of {span}. Check the point and the range.",
        "校准点 {value} 超出被校仪器的范围 {span}。请核对校准点和测量范围。",
    ),
    "repeat-apart": (
        "{value} in the repeat series is far from the other readings, and U rests on it.",
        "重复测量数据中的 {value} 与其余读数相差过大，而 U 由它算得。",
    ),
    "table-missing": ("{table}: required, but not calibrated.", "{table}是必校项目，但未校准。"),
    "points-misplaced": (
        "The points are not where the specification puts them, which is at {wanted} {unit}.",
        "校准点与规范的规定不符，应为 {wanted} {unit}。",
    ),
    "step-skipped": ("A required wait was not kept: {wait}.", "未按要求等待：{wait}。"),
    "step-unanswered": (
        "A required step was skipped or cut short, and is not recorded as done in another way: {step}.",
        "规定的步骤被跳过或提前结束，且未记录已另行完成：{step}。",
    ),
    "uncertainty-too-large": (
        "U is {U}, more than the MPE of {limit}, so the result cannot show whether the device meets it.",
        "U = {U}，大于最大允许误差 {limit}，该结果不能说明被校仪器是否满足要求。",
    ),
    "impossible-point": (
        "The formulas have no answer at this point's mean readings. Check the readings.",
        "按该点读数的平均值，公式无解。请检查读数。",
    ),
    "no-sensitivity": (
        "The formula has no slope at these readings, as with a root or abs at zero, so there is no U.",
        "公式在这些读数处不可导（如零点处的开方或绝对值），无法给出 U。",
    ),
    "uncertainty-zero": (
        "Every term of the budget is zero, so there is no U. State the device's resolution, or the standard's accuracy in a unit.",
        "各不确定度分量均为零，无法给出 U。请注明被校仪器的分辨力，或以带单位的数值给出标准器的准确度。",
    ),
    "standard-exact": (
        "The {role} is listed with an accuracy of zero, so there is no U. Copy the figure from its certificate.",
        "{role}的准确度填为零，无法给出 U。请按其证书填写。",
    ),
    "standard-unlisted": (
        "No {role} with an accuracy is listed, so U has no term for it.",
        "标准器中没有注明准确度的{role}，U 未计入该分量。",
    ),
    "resolution-unstated": (
        "The device's resolution is not stated. A step of {resolution}, as in the readings, would raise U by over a tenth.",
        "未注明被校仪器的分辨力。若按读数末位 {resolution} 计，U 将增大一成以上。",
    ),
    "cmc-uncovered": (
        "The point lies outside the ranges for which the laboratory states a CMC.",
        "该校准点不在实验室 CMC 所覆盖的范围内。",
    ),
    "volume-not-set": (
        "As found, the device is off by {value}, and the corrected volume is not recorded as set in it.",
        "修正前示值误差为 {value}，已超差，且未记录已置入修正后的容积值。",
    ),
    "adjustment-unstated": ("What was done to the device is not recorded.", "未记录调整内容。"),
    "key-ignored": (
        "“{key}” is not used, because the file is in format 1. To use it, write format = 2.",
        "文件为格式 1，“{key}”未被采用。如需采用，请写 format = 2。",
    ),
}
