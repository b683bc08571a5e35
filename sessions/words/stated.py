"""What `compute` and the documents say beside the figures."""

WORDS = {
    "limits": ("{whose}: {each}.", "{whose}：{each}。"),
    "advisory_limits": ("{whose}, for reference only: {each}.", "{whose}，仅供参考：{each}。"),
    "limits.specification": ("The specification's limits", "规范给出的计量特性指标"),
    "limits.procedure": ("The limits of the laboratory's procedure", "实验室自编方法规定的限值"),
    "limits.class": (
        "Limits for class {name}, which is outside the specification",
        "按 {name} 级（规范未包含该等级）确定的限值",
    ),
    "limits.customer": (
        "Limits from the customer's MPE of ±{mpe}",
        "按客户要求的最大允许误差 ±{mpe} 确定的限值",
    ),
    "limits.by_point": ("as given at each point", "见各校准点"),
    "limit_on": ("limit on {what}", "{what}限值"),
    "volume_set.set": (
        "The corrected volume was set in the device after these readings, and the device was not measured again. The error as found is its error before that. The deviations are what the correction leaves.",
        "测量后已将修正后的容积值置入装置，置入后未再测量。修正前示值误差为置入前的误差；因子偏差和线性误差为修正后剩余的误差。",
    ),
    "volume_set.measured_again": (
        "The corrected volume was set in the device after these readings. The results as left follow.",
        "测量后已将修正后的容积值置入装置，置入后的结果见调整后的数据。",
    ),
    "volume_set.adjusted_otherwise": (
        "The corrected volume is not recorded as set in the device.",
        "未记录已将修正后的容积值置入装置。",
    ),
    "volume_set.not_set": (
        "The corrected volume is not recorded as set in the device. Until it is set, the device's error is the error as found, and the MPE applies to that too. The deviations are what the correction would leave.",
        "未记录已将修正后的容积值置入装置。置入之前，装置的误差即修正前示值误差，最大允许误差对其同样适用；因子偏差和线性误差为修正后才能达到的误差。",
    ),
    "volume_set.as_left": (
        "No further correction was set after these readings, so the MPE applies to the error as left too.",
        "本组测量之后未再修正，最大允许误差对调整后示值误差同样适用。",
    ),
    "resolution.larger": (
        "Of the terms for the device's resolution and for the scatter of its readings, U includes the larger.",
        "被校仪器分辨力与读数分散性引入的不确定度分量，取较大者计入 U。",
    ),
    "resolution.both": (
        "U includes a term for the device's resolution, as well as one for the scatter of its readings.",
        "被校仪器分辨力与读数分散性引入的不确定度分量均计入 U。",
    ),
    "cmc": (
        "At {points} {unit}, the computed U is below the laboratory's calibration and measurement capability (CMC), so the CMC is given as U.",
        "在 {points} {unit} 点，评定所得的 U 小于实验室的校准和测量能力（CMC），故按 CMC 给出 U。",
    ),
    "fit": (
        "The U of the fit is the residual standard deviation multiplied by k = {k}. It shows only the scatter about the line, and does not include the U of the points.",
        "拟合的扩展不确定度由拟合残余标准差乘以 k = {k} 得到，仅反映各点对直线的分散性，不含各点流量的不确定度。",
    ),
    "waits_kept": (
        "Kept by another watch, as the calibrator states: {each}.",
        "以下等待时间由校准员另行计时，已达到要求：{each}。",
    ),
    "no_departure": ("None.", "无。"),
    "departures_unknown": (
        "Not yet known, because the calibration is not complete.",
        "校准尚未完成，暂不能确定。",
    ),
    "not_made": ("not made", "未进行"),
    "not_recorded": ("not recorded", "未记录"),
    "as-found": ("as found", "调整前"),
    "as-left": ("as left", "调整后"),
    "corrected": ("then set", "随后修正"),
    "yes": ("yes", "是"),
}
