"""Sources of uncertainty other than the standards."""

WORDS = {
    "repeatability": ("repeatability", "测量重复性"),
    "reading": ("reading the scale", "估读"),
    "vapour_pressure": ("saturation vapour pressure", "饱和蒸气压"),
    "standard_compressibility": ("compressibility at the standard", "标准装置处压缩因子"),
    "meter_compressibility": ("compressibility at the device", "被校装置处压缩因子"),
    "sensor_position": ("temperature difference and sensor position", "温差与光电传感器安装位置"),
    "component": ("other component", "其他分量"),
    "at.standard": ("{role}, standard", "{role}（标准器处）"),
    "at.meter": ("{role}, meter", "{role}（被校表处）"),
    "of_column": ("{role}, {column}", "{role}（{column}）"),
    "normal": ("normal", "正态"),
    "rectangular": ("rectangular", "均匀"),
    "resolution": ("resolution of the display", "被校仪器分辨力"),
}
