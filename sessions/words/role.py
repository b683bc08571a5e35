"""What a standard is for."""

WORDS = {
    "flow": ("flow standard", "流量标准器"),
    "manometer": ("manometer", "压力计"),
    "barometer": ("barometer", "大气压力计"),
    "thermometer": ("thermometer", "温度计"),
    "hygrometer": ("hygrometer", "湿度计"),
    "balance": ("balance", "电子天平"),
    "hydrometer": ("hydrometer", "密度计"),
    "measure": ("volume measure", "标准金属量器"),
    "timer": ("timer", "计时器"),
}
