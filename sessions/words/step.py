"""The guide. A step's sentence must fit on one line beside its keys."""

WORDS = {
    "acclimatise": ("The device has stood 4 h in this room.", "被校仪器已在室内放置 4 h 以上。"),
    "appearance": ("Check the marking, the papers and the condition.", "检查铭牌标识、随机文件和外观。"),
    "leak_settle": (
        "Leak test: raise to {test}, shut, let it settle 3 min.",
        "密封性：加压至 {test}，关闭气路，稳定 3 min。",
    ),
    "leak_test": (
        "Watch the pressure for 15 s, on each tapping.",
        "观察 15 s 内的压力变化，各测压孔均需检查。",
    ),
    "pressure_swing": (
        "Open to the highest flow, and watch the pressure swing.",
        "调至最大流量，观察压力波动。",
    ),
    "wetting": (
        "Wet the tube: run 5 min at 0.7 to 1 of the top flow.",
        "浸润皂膜管：在 0.7～1 倍最大流量下运行 5 min。",
    ),
    "piston_moves_freely": ("Ports open: the piston moves freely.", "进出气口敞开时，活塞应能自由上下运动。"),
    "piston_holds_inverted": (
        "Ports and bypass shut, inverted: the piston holds.",
        "堵住气口、关闭旁路并倒置，活塞应无明显下落。",
    ),
    "hold": ("Hold the top pressure for 3 min, then come down.", "在最高校准点耐压 3 min，然后降压。"),
    "pointer_smooth": (
        "Did the pointer move without jumping or sticking?",
        "指针偏转是否平稳，无跳动和卡滞？",
    ),
    "adjustment_range": (
        "At 0.1 to 0.3 MPa outlet, the flow covers its range.",
        "出口压力 0.1～0.3 MPa 时，流量应能在全范围调节。",
    ),
    "bubbles": (
        "Outlet at {rated}: soap the joints; no bubble in 2 min.",
        "出口调至{rated}，涂皂水，2 min 内应无气泡。",
    ),
    "valve_tight": ("Outlet at {tight}: the safety valve stays tight.", "出口调至{tight}，安全阀应无气泡。"),
    "valve_vents": (
        "Raise it until the valve vents, below {opening}.",
        "继续增压至安全阀排气，应小于{opening}。",
    ),
    "unknown.rated": ("its rating", "额定出口压力"),
    "unknown.tight": ("1.3 × its rating", "额定出口压力的 1.3 倍"),
    "unknown.opening": ("its opening pressure", "其打开压力"),
    "pump_condition": (
        "Check marking and condition; it runs smoothly, no leak.",
        "检查标识和外观；运行平稳，无泄漏。",
    ),
    "warm_up": ("Run the pump at {nominal} for 10 min.", "计量泵在 {nominal} 下运行 10 min。"),
    "fill": ("At {nominal}: press Space as the fill begins.", "{nominal}：开始加注的同时按空格。"),
    "filling": ("Filling: {seconds} s.", "加注中：{seconds} s。"),
    "fill_short": ("Keep on to at least {least} s.", "至少需要 {least} s。"),
    "fill_enough": ("Long enough: press Space as it ends.", "时间已够：停止加注的同时按空格。"),
    "capture": ("Set {nominal}, and capture when the values are steady.", "调至 {nominal}，读数稳定后采集。"),
    "type": ("At {nominal}: type the reading, then Enter.", "{nominal}：输入读数后按 Enter。"),
    "density": (
        "Type the density, or for water take it from its temperature.",
        "输入密度；介质为水时也可按水温计算。",
    ),
    "demo_shows": (
        "Type what the simulated device shows, then Enter:  ",
        "输入模拟仪器的示值，再按 Enter：  ",
    ),
    "complete": (
        "Complete. F3 shows the results, ^G signs, and ^T starts the next device.",
        "已完成。F3 查看结果，^G 签署，^T 下一台。",
    ),
    "doubtful": (
        "A reading looks wrong. See to it before the device leaves.",
        "有可疑读数。请在仪器取走之前核实。",
    ),
    "start": ("Start", "开始"),
    "stop": ("Stop", "停止"),
    "run_on": ("Still filling", "继续加注"),
    "answer": ("Answer", "记录"),
    "done": ("Done", "完成"),
    "skip": ("Skip", "跳过"),
    "go": ("Go there", "前往"),
    "derive": ("Derive", "计算"),
    "running": ("The timer is running. F9 skips it.", "正在计时。按 F9 可跳过。"),
    "measuring": ("Measuring…", "正在测量…"),
    "measured": ("{name}: {value}, limit {limit}: {outcome}.", "{name}：{value}，限值 {limit}：{outcome}。"),
    "no_pressure": (
        "The manometer shows {found} gauge, and the test needs {needed}. Raise the pressure first.",
        "压力计显示表压 {found}，试验需要 {needed}。请先加压。",
    ),
    "interrupted": (
        "The manometer was not watched throughout, so nothing was judged. Type the value with F5, or do the step again from ^P.",
        "未能连续读取压力计，未作判断。请按 F5 输入数值，或按 ^P 重做该步骤。",
    ),
    "resolution": ("Is the display's resolution {steps}?", "被校仪器的分辨力是 {steps} 吗？"),
    "resolutions": ("Is the resolution, by point, {steps}?", "各点的分辨力是 {steps} 吗？"),
    "yes": ("Yes", "是"),
    "no": ("No", "否"),
    "resolution_stated": (
        "U now allows for the resolution. You can change it under Details.",
        "评定 U 时已考虑分辨力。可在“基本信息”页修改。",
    ),
    "resolution_declined": (
        "U has no term for the resolution until you type it under Details.",
        "U 暂未计入分辨力。可在“基本信息”页填写。",
    ),
    "lacks": ("The readings are in. Still missing: {what}", "读数已齐。还缺：{what}"),
    "departs": ("Done, with departures from the specification: {n}.", "已完成，但有 {n} 处偏离规范。"),
    "measured_alone": (
        "{name}: {value}, recorded. Its limit is not set.",
        "{name}：{value}，已记录（未填限值）。",
    ),
    "required": (
        "This is required: without it there is no pass. You can type it under Checks.",
        "此项为必检项目，缺少时不能判为合格。可稍后在“检查”页填写。",
    ),
    "wait_untimed": ("Was this wait kept? {wait}", "此项等待是否已执行？{wait}"),
    "wait_question": (
        "The guide did not time this wait in full every time. A wait that was not kept is printed as a departure.",
        "此项等待并非每次都由程序完整计时。未执行的等待将作为偏离打印。",
    ),
    "wait_hint": (
        "1 if it was kept, 2 if it was not. That is printed as a departure.",
        "已执行按 1；未执行按 2，将作为偏离打印。",
    ),
    "wait_kept": ("Kept, by another watch", "已执行，另行计时"),
    "wait_not_kept": ("Not kept", "未执行"),
    "waits": ("Waits that the guide did not time", "未由程序计时的等待"),
    "sped_up": ("(sped up) ", "（已加速）"),
}
