"""Kinds of quantity."""

WORDS = {
    "flow": ("flow", "流量"),
    "standardised_flow": ("standardised flow", "标况流量"),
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
