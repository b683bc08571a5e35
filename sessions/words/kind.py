"""Kinds of quantity."""

WORDS = {
    "flow": ("flow", "流量"),
    "standardised_flow": ("standardised flow", "标况流量"),
    "normal_flow": ("flow at normal conditions", "标准状态流量"),
    "mass_flow": ("mass flow", "质量流量"),
    "current": ("current", "电流"),
    "voltage": ("voltage", "电压"),
    "resistance": ("resistance", "电阻"),
    "frequency": ("frequency", "频率"),
    "length": ("length", "长度"),
    "pulses": ("count", "计数"),
    "pressure": ("pressure", "压力"),
    "temperature": ("temperature", "温度"),
    "humidity": ("humidity", "湿度"),
    "mass": ("mass", "质量"),
    "volume": ("volume", "体积"),
    "time": ("time", "时间"),
    "density": ("density", "密度"),
    "ratio": ("percentage", "百分数"),
    "expansion": ("thermal expansion", "体膨胀系数"),
}
