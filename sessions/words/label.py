"""What a device's label says. It has little room, so its words are short."""

WORDS = {
    "calibrated": ("Calibrated", "已校准"),
    "pass": ("Calibrated: pass", "已校准：合格"),
    "fail": ("Fail: see certificate", "不合格，见证书"),
    "pending": ("Pending: see certificate", "待定，见证书"),
    "undecided": ("Undecided: see certificate", "无法判定，见证书"),
    "outside": ("Outside limits: see certificate", "超差，见证书"),
    "fault": ("Fault found: see certificate", "检查有异常，见证书"),
    "not_for_use": ("label not valid", "标签无效"),
    "device": ("Item", "器具"),
    "serial": ("Serial no.", "出厂编号"),
    "certificate": ("Cert. no.", "证书编号"),
    "date": ("Date", "校准日期"),
    "due": ("Next by", "建议复校"),
}
