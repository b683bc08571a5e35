"""An instrument or a port that gives no reading."""

WORDS = {
    # Ports
    "not_listed": (
        "The serial ports could not be listed ({reason}). Plug the adapter in again, or type its port's name, such as COM3.",
        "无法列出串口（{reason}）。请重新插拔转换器，或直接输入串口名称，如 COM3。",
    ),
    "no_ports": (
        "No serial port was found. Plug in the adapter, and check that its driver is installed.",
        "未找到串口。请插好转换器，并确认已安装其驱动程序。",
    ),
    "port_name": (
        "“{port}” is not a port. Write COM3, /dev/ttyUSB0, socket://HOST:PORT or rfc2217://HOST:PORT.",
        "“{port}”不是端口。请写成 COM3、/dev/ttyUSB0、socket://主机:端口 或 rfc2217://主机:端口。",
    ),
    "port_absent": (
        "There is no port {port}. Plug in the adapter, or find its name with “benchcal ports”.",
        "端口 {port} 不存在。请插好转换器，或用“benchcal ports”查看端口名。",
    ),
    "adapter_absent": (
        "The USB adapter {usb}, last on {port}, is not plugged in. Plug it into the same socket, or choose its port again.",
        "USB 转换器 {usb}（原端口 {port}）未插入。请插回原插口，或重新选择端口。",
    ),
    "adapter_ambiguous": (
        "The USB identity {usb} fits several ports ({ports}), so none was opened. Choose this instrument's port again.",
        "USB 标识 {usb} 对应多个端口（{ports}），因此未打开任何端口。请为该仪器重新选择端口。",
    ),
    "adapter_moved": (
        "Many adapters have the USB identity {usb}, so the one on {found} may not be the one that was on {port}. Choose this instrument's port again.",
        "许多转换器的 USB 标识都是 {usb}，{found} 上的未必是原来 {port} 上的那一个。请为该仪器重新选择端口。",
    ),
    "unplugged": (
        "{port} was unplugged, or its connection was closed. Check the cable and connect it again.",
        "{port} 已拔出或连接已断开。请检查线缆并重新连接。",
    ),
    "port_busy": (
        "{port} is busy: another program holds it. Close that program, such as a serial terminal, the maker's software or another benchcal.",
        "{port} 正被其他程序占用。请关闭该程序（如串口助手、厂家软件或另一个 benchcal）。",
    ),
    "permission": (
        "You have no permission to use {port}. On Linux, join the dialout group (sudo usermod -aG dialout $USER) and log in again.",
        "没有使用 {port} 的权限。在 Linux 上请加入 dialout 组（sudo usermod -aG dialout $USER）后重新登录。",
    ),
    "ch340": (
        "Windows could not set up {port} (error 31). This is a known fault of the CH340 driver 3.8, not one of permissions. Install an older driver, and replug the adapter.",
        "Windows 无法配置 {port}（错误 31）。这是 CH340 驱动 3.8 版的已知故障，与权限无关。请改装旧版驱动后重新插拔转换器。",
    ),
    "line_refused": (
        "{port} cannot be set to {line}. Check the baud rate and parity, or use another adapter.",
        "{port} 无法设为 {line}。请检查波特率和校验位，或更换转换器。",
    ),
    "port_failed": (
        "{port} did not open as a serial port ({reason}). Find the right name with “benchcal ports”.",
        "{port} 无法作为串口打开（{reason}）。请用“benchcal ports”查看正确的端口名。",
    ),
    "server": (
        "The serial server {port} did not accept the connection ({reason}). Check its address, port number and mode, and that no other program is connected.",
        "无法连接串口服务器 {port}（{reason}）。请检查地址、端口号和工作模式，并确认没有其他程序已连接。",
    ),
    # No reply, or not the driver's
    "silent": (
        "No reply. Check that the instrument is on, the cable (straight or crossed), the driver and address, and that its baud rate and parity are {line}.",
        "仪器无应答。请检查电源、线缆（直连或交叉）、驱动和地址，并确认仪器的波特率和校验位为 {line}。",
    ),
    "unended": (
        "The reply “{reply}” never ended. Check the cable, and that the instrument's baud rate and parity are {line}.",
        "应答“{reply}”不完整。请检查线缆，并确认仪器的波特率和校验位为 {line}。",
    ),
    "unended_frame": (
        "“{reply}” has no line end. If another character ends each frame, give it in the setting “end”. If not, check that the baud rate and parity are {line}.",
        "“{reply}”没有行结束符。若每帧以其他字符结束，请在设置项“end”中写明；否则请确认波特率和校验位为 {line}。",
    ),
    "other_unit": (
        "The instrument sends {sent}, but the setting “unit” says {stated}. Change one of them, or let the pattern take the unit.",
        "仪器发出的单位是 {sent}，而设置项“unit”为 {stated}。请修改其一，或让匹配模式包含单位。",
    ),
    "part_of_number": (
        "The pattern takes only a part of the number in “{reply}”. Make it take the sign, every digit and any exponent.",
        "匹配模式只取到“{reply}”中数值的一部分。请让它包含正负号、全部数字和指数。",
    ),
    "garbled": (
        "“{reply}” is not a reading for this driver. Check the driver, the instrument's output format, and that its baud rate and parity are {line}.",
        "“{reply}”不是本驱动可识别的读数。请检查驱动和仪器的输出格式，并确认波特率和校验位为 {line}。",
    ),
    "checksum": (
        "The reply “{reply}” is incomplete or fails its checksum. Check the wiring, that no two instruments have one address, and that the baud rate and parity are {line}.",
        "应答“{reply}”不完整或校验和错误。请检查接线、地址是否重复，并确认波特率和校验位为 {line}。",
    ),
    "stale": (
        "The value has stopped arriving. Check the instrument and its cable.",
        "读数已停止更新。请检查仪器和线缆。",
    ),
    "swapped": (
        "This is instrument no. {found}, not no. {expected}. Change the cables over, or correct the serial number.",
        "所连仪器的编号是 {found}，而不是 {expected}。请对调线缆，或更正出厂编号。",
    ),
    # What the instrument says in place of a value
    "overload": (
        "The instrument is over or under its range ({reply}). Bring it within range, and check its sensor or pan.",
        "仪器超量程或欠量程（{reply}）。请调回量程以内，并检查传感器或秤盘。",
    ),
    "busy": (
        "The instrument is busy or has not settled ({reply}). Wait for it to finish.",
        "仪器正忙或尚未稳定（{reply}）。请稍候。",
    ),
    "error": (
        "The instrument reports an error ({reply}). Look at its display, and look the code up in its manual.",
        "仪器报告错误（{reply}）。请查看仪器显示，并按说明书查找错误代码。",
    ),
    "rejected": (
        "The instrument refused the request ({reply}). Check the driver, and the interface mode in the instrument's menu.",
        "仪器拒绝了请求（{reply}）。请检查驱动，以及仪器菜单中的接口模式。",
    ),
    "battery": (
        "The instrument's battery is flat ({reply}). Change it.",
        "仪器电池电量耗尽（{reply}）。请更换电池。",
    ),
    "counting": (
        "The balance is counting pieces ({reply}). Set it to weigh in g.",
        "天平处于计件模式（{reply}）。请改为以 g 称量。",
    ),
    "no_net": (
        "The balance sent a gross weight, but its net weight is missing or damaged. Set it to send the net weight alone.",
        "天平输出了毛重，但净重缺失或不完整。请把天平设为只输出净重。",
    ),
    "purge": (
        "The sensor is being purged or heated ({reply}), so its values are frozen. Wait until it has finished.",
        "传感器正在化学清除或加热（{reply}），输出值已锁定。请等待其结束。",
    ),
    "gas_factor": (
        "The DryCal multiplies its flow by a gas factor of {factor}, so this is not the flow that passes through it. Set that factor to 1.000 in its menu.",
        "DryCal 把流量乘以了气体系数 {factor}，所得不是实际通过的流量。请在其菜单中把该系数设为 1.000。",
    ),
    "ohms": (
        "The thermometer is showing resistance in ohms. Set it to °C.",
        "测温仪显示的是电阻（Ω）。请改为 °C。",
    ),
    "reynolds": (
        "The flow is too high for this molbloc: its Reynolds number is over 1200 ({reply}). Lower the flow, or change the molbloc.",
        "流量超出该层流元件的范围，雷诺数大于 1200（{reply}）。请减小流量或更换层流元件。",
    ),
    "no_value": (
        "The instrument has no valid value ({reply}). Check its sensor and its display.",
        "仪器没有有效示值（{reply}）。请检查传感器和仪器显示。",
    ),
    "repeated": (
        "The channel has no new reading. If this lasts, switch it on in the thermometer, with a period under 10 s.",
        "该通道没有新读数。若一直如此，请在测温仪上启用该通道，并把测量周期设在 10 s 以内。",
    ),
    "implausible": (
        "{value} cannot be a true reading. Check the sensor and the driver's settings, and restart the instrument.",
        "{value} 不可能是真实读数。请检查传感器和驱动设置，并重启仪器。",
    ),
    "modbus_exception": (
        "The transmitter answered with Modbus exception {code}. Check the function, and the register, which counts from 0 (40001 is 0).",
        "变送器返回 Modbus 异常码 {code}。请检查功能码和寄存器地址（从 0 起算，40001 即 0）。",
    ),
    "decimals": (
        "The indicator's decimal point setting ({reply}) is not known. Set “decimals” to match its display.",
        "无法识别仪表的小数点参数（{reply}）。请按仪表显示设置“decimals”。",
    ),
    "unit": (
        "The instrument's unit “{unit}” is not known for this quantity. Set it to one such as g, kPa, °C or mL/min.",
        "无法识别仪器的单位“{unit}”。请把仪器设为 g、kPa、°C、mL/min 等单位。",
    ),
    "no_unit": (
        "The instrument does not tell its unit. Look up what it is set to, and state that in the driver's setting “{key}”.",
        "仪器未给出单位。请查看仪器的实际设置，并写入驱动的设置项“{key}”。",
    ),
    "unit_blank": (
        "The balance gives its unit only when it is stable. Let it settle once.",
        "天平只在稳定时给出单位。请等它稳定一次。",
    ),
    # A reading that does not suit its feed
    "not_given": (
        "The instrument's reply has no valid {quantity}. Check its sensor, its output format and the channel.",
        "仪器的应答中没有有效的{quantity}。请检查传感器、输出格式和通道。",
    ),
    "which_channel": (
        "The instrument gives this quantity on channels {channels}. Choose one.",
        "仪器在通道 {channels} 上都给出该量。请选择一个通道。",
    ),
    "standardised": (
        "The instrument gives standardised flow, which is not actual flow. Set it to volumetric flow, or feed standardised flow with its reference conditions.",
        "仪器给出的是标况流量，不是工况流量。请把仪器设为体积流量，或改用标况流量并写明参比条件。",
    ),
    "no_conditions": (
        "Standardised flow needs its reference temperature and pressure. State them as they are set in the instrument.",
        "标况流量需要参比温度和参比压力。请按仪器的设置写明。",
    ),
    "other_conditions": (
        "The instrument's reference conditions differ from those in the bench file. Correct one of them.",
        "仪器的参比条件与工作台文件中的不一致。请更正其中之一。",
    ),
    "reference": (
        "The instrument gives {said} pressure, but the bench file says otherwise. Correct one of them.",
        "仪器给出的是{said}，与工作台文件不一致。请更正其中之一。",
    ),
    "beyond_correction": (
        "{value} is outside the certificate's correction table ({range}). Keep within it, or extend the table.",
        "{value} 超出证书修正值表的范围（{range}）。请在该范围内使用，或补充修正值表。",
    ),
    # Commands and polling
    "no_command": (
        "This driver cannot send “{command}”. Use the instrument's own key.",
        "该驱动不支持“{command}”。请用仪器上的按键操作。",
    ),
    "stopped": (
        "The instrument is not being read. Connect it on the Bench screen.",
        "未在读取该仪器。请在工作台界面中连接。",
    ),
    "internal": (
        "benchcal met a fault of its own in reading this instrument ({reason}). Type the value by hand.",
        "读取该仪器时 benchcal 遇到内部错误（{reason}）。请手工录入。",
    ),
    # A driver's settings
    "preset_unit": (
        "The preset {preset} has no unit, because that depends on the model. Set “unit” to the one on the meter's label.",
        "预设 {preset} 不含单位，因为单位随型号而异。请按仪表铭牌设置“unit”。",
    ),
    "unit_quantity": (
        "“{text}” is a unit of {found}, but this reading is {wanted}. Correct the unit.",
        "“{text}”是{found}的单位，而该读数是{wanted}。请更正单位。",
    ),
    "frame_end": (
        "“{text}” cannot end a frame. Give a character that is no part of a reading, such as \\x03 for ETX.",
        "“{text}”不能用作帧结束符。请填写不会出现在读数中的字符，如 ETX 写作 \\x03。",
    ),
    # benchcal read
    "usage": (
        "Give --driver and --port, or --replay. “benchcal ports” lists the ports, and “benchcal read --help” the drivers.",
        "请给出 --driver 和 --port，或 --replay。“benchcal ports”可列出端口，“benchcal read --help”可列出驱动。",
    ),
    "set": (
        "“{text}” is not a setting. Write KEY=VALUE, such as address=2.",
        "“{text}”不是设置项。请写成 键=值，如 address=2。",
    ),
    "serial": ("Serial number {serial}", "出厂编号 {serial}"),
    "slow": (
        "One reading may take up to {seconds} s. Ctrl+C stops.",
        "一次读数最长需 {seconds} s。按 Ctrl+C 可中止。",
    ),
    "recording": (
        "This is not a recording that this version can replay. Make one with “benchcal read --record FILE”.",
        "这不是本版本可回放的通信记录。请用“benchcal read --record 文件”录制。",
    ),
    "replay_ended": (
        "The recording holds no more replies. Ask for fewer readings.",
        "通信记录中已没有更多应答。请减少读数次数。",
    ),
}
