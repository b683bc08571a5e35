"""The demo."""

WORDS = {
    "title": ("Demo: choose a device", "演示：选择被校仪器"),
    "intro": (
        "The instruments are simulated and the waits are short. Follow the line above the keys at the foot of the screen.",
        "仪器均为模拟，等待时间已缩短。请按屏幕底部倒数第二行的提示操作。",
    ),
    "kept": ("The demo's files are in {folder}", "演示文件在 {folder}"),
    "laboratory": ("Demo laboratory", "演示实验室"),
    "customer": ("Demo customer", "演示送校单位"),
    "water": ("water", "水"),
    "air": ("air", "空气"),
    "standard": ("simulated {role}", "模拟{role}"),
    "instrument": ("{kind} ({place})", "{kind}（{place}）"),
    "flow": ("prover", "流量标准器"),
    "pressure": ("manometer", "压力计"),
    "temperature": ("thermometer", "温度计"),
    "mass": ("balance", "天平"),
    "room": ("room sensor", "温湿度气压计"),
}
