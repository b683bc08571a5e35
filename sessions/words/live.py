"""The Room and Live panes, capture, and derived values."""

WORDS = {
    "title": ("Live", "实时"),
    "ok": ("ok", "正常"),
    "was_outside": ("was out", "曾超限"),
    "swung": ("swung", "波动大"),
    "state.steady": ("steady", "稳定"),
    "state.moving": ("moving", "变化"),
    "state.waiting": ("silent", "等待"),
    "state.stale": ("stale", "过时"),
    "state.unplugged": ("unplugged", "断开"),
    "state.fault": ("fault", "故障"),
    "feed.standard": ("std", "标准"),
    "feed.meter": ("meter", "被校"),
    "feed.inlet": ("inlet", "进口"),
    "feed.outlet": ("outlet", "出口"),
    "feed.mass": ("vessel", "容器"),
    "feed.temperature": ("liquid", "液体"),
    "nothing_connected": (
        "No instrument feeds this table. Type the reading, or connect one with ^P, Bench.",
        "没有仪器为该表提供读数。请直接输入，或按 ^P 进入“工作台”连接仪器。",
    ),
    "not_usable": ("Nothing was taken from {instrument}. {why}", "未从 {instrument} 采集。{why}"),
    "check_it": (
        "It has sent no fresh value: check it, or type the reading.",
        "它没有新读数：请检查仪器，或直接输入。",
    ),
    "other_balance": (
        "This fill began on {instrument}, which is not connected now. Connect it, or give the fill up with F9.",
        "本次加注开始时用的是 {instrument}，现未连接。请连接它，或按 F9 放弃本次加注。",
    ),
    "waiting_new": ("Waiting for a new reading…", "正在等待新的读数…"),
    "void": (
        "This run is void. Move to another, or restore it with F4.",
        "本次测量已作废。请移到其他行，或按 F4 恢复。",
    ),
    "filled": ("This run has its readings already.", "本次测量已有读数。"),
    "keep": ("Keep them", "保留"),
    "replace": ("Take them again; the old ones stay in the trail", "重新采集；原读数留在更改记录中"),
    "was_moving": (
        "Captured, though a value was still moving. ^Z takes it back.",
        "已采集，但有读数尚未稳定。按 ^Z 可撤销。",
    ),
    "waiting_steady": ("Waiting for steady values…", "正在等待读数稳定…"),
    "waiting_balance": (
        "Stopped. Waiting for the filled vessel's steady mass…",
        "已停止。正在等待加注后的容器称量稳定…",
    ),
    "stopped_already": (
        "The fill is stopped already. If that was too early, Esc lets it run on.",
        "本次加注已停止计时。如果按早了，按 Esc 继续计时。",
    ),
    "typed_meanwhile": (
        "The run's mass or time was typed meanwhile, so nothing was captured. The fill runs on: F9 gives it up.",
        "等待期间已手动输入本次的质量或时间，未采集。加注仍在计时，按 F9 可放弃。",
    ),
    "last_stop": (
        "The fill is timed to the last stop, at {last} s. The stop at {earlier} s does not count.",
        "本次加注计时到最后一次停止，即 {last} s；{earlier} s 时的停止不计。",
    ),
    "overrun": (
        "The vessel went on filling for about {seconds} s after the stop, so the time is too short for the mass. F4 on its row voids the run.",
        "停止计时后容器又加注了约 {seconds} s，时间与质量不符。可在该行按 F4 作废后重做。",
    ),
    "given_up": ("No longer waiting. Nothing was captured.", "已停止等待，未采集。"),
    "table_changed": (
        "The table changed during the wait, so nothing was captured. Press Space again.",
        "等待期间表格有改动，未采集。请再按一次空格。",
    ),
    "steady_on": ("Capture now waits until every value is steady.", "采集时将等待所有读数稳定。"),
    "steady_off": ("Capture now takes the values at once.", "采集时将立即取值。"),
    "commanded": ("Sent to {instrument}.", "已发送给 {instrument}。"),
    "cannot": (
        "No connected instrument takes this command. Use its own key.",
        "已连接的仪器都不支持该命令。请使用仪器上的按键。",
    ),
    "filling": (
        "A fill is running, and this would spoil it. Stop it with Space, or give it up with F9.",
        "正在加注，此操作会使结果出错。请先按空格停止，或按 F9 放弃。",
    ),
    "balance_first": (
        "{instrument} is not steady, so the fill was not started. Let it settle, and press Space again.",
        "{instrument} 尚未稳定，未开始计时。请待其稳定后再按空格。",
    ),
    "by_stopwatch": ("Type each fill's time from the stopwatch.", "每次加注的时间按秒表输入。"),
    "by_clock": (
        "This computer times each fill. It is listed as a timer of its own, with an MPE of {mpe} that you can change.",
        "由本机计时。它作为单独的计时器列入标准器，最大允许误差 {mpe}，可修改。",
    ),
    "clock": ("computer's clock, started by hand", "计算机时钟（手动启停）"),
    "tanaka": ("water density by formula (Tanaka)", "水密度公式（Tanaka）"),
    "water_intro": (
        "For water only. The density is recorded as derived, with an uncertainty of its own.",
        "仅适用于水。密度记为计算值，并带有其自身的不确定度。",
    ),
    "water_range": (
        "The formula holds from 0 to 40 °C, not at {text}. Measure the density.",
        "该公式适用于 0～40 ℃，不适用于 {text}。请实测密度。",
    ),
    "air_range": (
        "The formula holds from 15 to 27 °C and 60 to 110 kPa. Type the air density under Details.",
        "该公式适用于 15～27 ℃、60～110 kPa。请在“基本信息”中输入空气密度。",
    ),
    "air_derived": (
        "Air density {density}, u = {u}, derived from the room.",
        "由环境条件算得空气密度 {density}，u = {u}。",
    ),
    "room_first": (
        "This needs: {what}. Enter it on the Checks page (F2).",
        "需要：{what}。请在“检查”页（F2）输入。",
    ),
    "gas_first": (
        "Standardised flow needs the {what} to become actual flow. Type that first.",
        "标况流量换算为工况流量需要{what}。请先输入。",
    ),
    "implausible_gas": (
        "No gas on a bench is at {state} (absolute). Check the temperature, the pressure and their units.",
        "气体状态 {state}（绝对压力）不合理。请检查温度、压力及其单位。",
    ),
    "unset": ("unset", "未填"),
    "too_short": (
        "That fill took {seconds} s, and {least} s are asked for. F4 on its row voids it.",
        "本次加注只有 {seconds} s，规范要求 {least} s。可在该行按 F4 作废后重做。",
    ),
    "outside": ("outside", "超限"),
    "unassigned": (
        "{instruments}: not assigned to a column or the room, so nothing is read. Assign it under ^P, Bench.",
        "{instruments}：尚未分配到某一列或环境条件，因此不会读取。请按 ^P 进入“工作台”分配。",
    ),
}
