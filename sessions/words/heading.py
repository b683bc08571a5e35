"""What people write in the headings of their own tables. The importer reads these; nothing prints them.

Spellings are separated by "|". Case, spaces and punctuation do not count. A heading is understood when it
is made of these words and of those in `column`, `kind` and `output`. An entry serves every column that
has its name as the key, a part of the key, the word, the group, the kind or the English short heading.
"""

WORDS = {
    # The point
    "nominal": (
        "nominal|point|set point|set|setting|target|scale mark|mark|test point|calibration point|cal point|check point",
        "点|校准点|检测点|检定点|测量点|测试点|试验点|观测点|测点|标称|名义|设定|设定点|给定|目标|刻度|分度点|刻度点",
    ),
    "set_flow": (
        "indicated flow|displayed flow|display flow|pump flow|pump setting|indication",
        "指示流量|示值流量|流量示值|显示值|泵示值|泵流量|显示|被校泵|被检泵|仪器示值|被校示值|仪表示值",
    ),
    "stroke": (
        "stroke length|relative stroke|relative stroke length",
        "行程长度|相对行程|冲程|冲程长度|开度|行程比|行程百分比|行程刻度",
    ),
    # Whose reading it is
    "standard": (
        "standard|std|reference|ref|master|true|standard value|reference standard|reference meter|standard meter|actual value|actual",
        "标准|标准器|标准表|标准装置|标准值|主标准器|参考|标准流量计|标准压力表|流量标准装置|实际值|实际|参考值|精密压力表|数字压力计",
    ),
    "meter": (
        "meter|dut|uut|mut|device|instrument|under test|indicated|displayed|display|flowmeter",
        "被校|被校准|被检定|受检|待校|待检|被检|被测|被校表|被检表|被测表|被校仪器|被检仪器|被校仪表|被校装置|被检装置|仪器|仪表|指示|显示|示值流量|流量计|被校设备|被校件|样品",
    ),
    "standard_flow": ("actual flow", "实际流量"),
    "meter_temperature": ("film temperature|tube temperature", "皂膜温度|皂膜管温度|皂膜管内温度|管内温度"),
    "meter_pressure": ("film pressure|tube pressure", "皂膜压力|皂膜管压力|皂膜管内压力|管内压力"),
    "standard_value": ("applied|applied pressure|test pressure", "施加压力|试验压力"),
    "up": (
        "up|upward|upscale|upstroke|rising|rise|increasing|ascending|forward|going up",
        "升压|升|上行|上升|正行程|上行程|正程|进程|正向|加压",
    ),
    "down": (
        "down|downward|downscale|downstroke|falling|fall|decreasing|descending|reverse|return|coming down|going down",
        "降压|降|下行|下降|反行程|下行程|反程|回程|反向|减压",
    ),
    "read": ("before|before tap|before the tap|before tapping|untapped|pre tap", "轻敲前|敲前|轻敲表壳前"),
    "tapped": (
        "tapped|tap|after|after tap|after the tap|after tapping|post tap",
        "轻敲后|敲后|轻敲表壳后",
    ),
    # Quantities
    "flow": ("flow rate|rate|volume flow|volumetric flow", "瞬时流量|体积流量|工况流量"),
    "pressure": ("press|pres", "压强|气压|压力表"),
    "temperature": ("temp", "温度|水温|液温|油温|气温"),
    "mass": (
        "weight|net mass|net weight|balance|scale|mass difference|weight gain|mass gain|weighed",
        "重量|称量|称重|净重|质量差|质量差值|重量差|质量增量|增重|水重|液重|电子秤|衡器|天平|电子天平|主标准器示值|标准器示值",
    ),
    "volume": ("vol|capacity", "容积|容量|量器|量筒|金属量器|主标准器示值|标准器示值"),
    "density": ("dens|rho", "密度"),
    "time": (
        "duration|elapsed|interval|elapsed time|stopwatch|timer",
        "时长|用时|计时|秒表|计时器|历时|耗时",
    ),
    # Words that add nothing
    "filler": (
        "value|reading|readings|read|of|the|at|in|gas|air|liquid|water|fluid|medium|measured|observed|collected|collection|fill|filling|test|dial|soap film|piston|prover|pump|data|net|delivered|dispensed|discharged|gauge reading|pressure gauge",
        "值|示值|读数|的|内|处|气体|液体|介质|水|试验|测量|测试|实测|测得|校准|检定|电子|皂膜|活塞|装置|泵|数据|所用|采集|收集|纯水|蒸馏水|净|是否|排出|输出|计量|标准器内|量器内|容器内|所得|称得",
    ),
    # What a pressure or a flow is measured from
    "absolute": ("absolute|abs", "绝对|绝压"),
    "gauge": ("gauge|gage", "表压"),
    "standardised": ("standardised|standardized|normalised|normalized|stp", "标况|标态|标准状态"),
    # A mass or a volume may be given by its value before the fill, and its value after it.
    "tare": ("tare|empty|initial|beaker|container|vessel", "皮重|空杯|空瓶|空桶|杯重|容器|初始|起始"),
    "vessel": ("tare|empty|beaker|container|vessel", "皮重|空杯|空瓶|空桶|杯重|容器|烧杯"),
    "net": ("net|collected|delivered", "净"),
    "initial": (
        "tare|empty beaker|empty vessel|empty container|empty|initial|start|starting|before|beaker|container|vessel",
        "皮重|空杯|空瓶|空桶|空容器|空烧杯|杯重|容器|烧杯|初始|起始|开始|初重|初读数|初值|初|始|试验前|测量前|称量前|收集前|接液前",
    ),
    "final": (
        "gross|final|end|ending|after|full beaker|full|filled|beaker+water|beaker+liquid|container+liquid|vessel+liquid",
        "毛重|毛|总重|总|终止|终了|最终|结束|终重|末重|终读数|末读数|终值|终|末|试验后|测量后|称量后|收集后|接液后|杯+水|杯+液|烧杯+水|烧杯+液体|容器+水|容器+液体|容器+介质|容器和液体|容器与液体",
    ),
    # Columns and rows that hold no reading
    "run": (
        "run|trial|rep|repeat|replicate|repetition|measurement|sample|run no|run number|st|nd|rd|th",
        "第|次|次数|测次|测量次数|试验次数|测量序号|次序",
    ),
    "index": ("no|nr|number|index|id|item|seq|row|point no|point number", "序号|编号|序|点号|项目"),
    "void": (
        "void|voided|void reason|reason for voiding|invalid|discarded|rejected",
        "作废|已作废|作废原因|无效|剔除",
    ),
    "no": ("no|false|n|0|valid|ok", "否|有效"),
    "validity": ("valid|use|used|include|included|accepted|counts", "有效|采用|计入|取舍"),
    "remark": ("remark|remarks|note|notes|comment|comments|status", "备注|说明|注|状态"),
    "other": (
        "room|ambient|atmospheric|barometric|barometer|environment|humidity|date|operator|range|serial|timestamp|earlier|max|maximum|minimum",
        "环境|室温|室内|大气|湿度|日期|校准员|范围|时刻|更正前|最大|最小",
    ),
    "result": (
        "mean|average|avg|error|err|deviation|dev|stdev|sd|rsd|repeatability|uncertainty|accuracy|linearity|hysteresis|correction|corrected|factor|ratio|difference|diff|displacement|change|result|verdict|pass|fail|mpe|limit|tolerance|total|sum|median|eij|ei|kij|ki",
        "平均|均值|极差|误差|偏差|标准差|重复性|不确定度|准确度|线性|回差|修正|因子|系数|比值|差值|变动量|位移|结果|结论|判定|允差|合计",
    ),
    "measured": ("measured|observed", "实测|测得"),
    "scale": ("scale|mark|indicated|indication|reading|dial|float", "刻度|示值|指示|被校|被检|浮子"),
    # What a result is. The first that fits counts.
    "result.other": (
        "uncertainty|u|uc|mpe|limit|tolerance|permissible|stdev|sd|deviation|absolute|residual|buoyancy|coefficient|correction value|total|sum|median",
        "不确定度|允许|允差|限|标准差|偏差|绝对|残差|浮力|修正值|流量计系数|仪表系数|比值|合计|等级|极差|调整",
    ),
    "result.volume": ("corrected volume", "修正后容积"),
    "result.repeatability": ("repeatability|rsd|er", "重复性"),
    "result.hysteresis": ("hysteresis", "回程误差|回差"),
    "result.tap": ("tap", "轻敲"),
    "result.factor": ("factor|kij|ki", "因子|修正系数"),
    "result.linearity": ("linearity", "线性"),
    "result.error": ("error|err|accuracy|eij|ei", "误差|准确度"),
    "result.flow": ("flow", "流量"),
    "difference": ("difference|diff", "差值"),
    "device": ("pump|device|instrument|dut|uut|meter", "泵|仪器|样品|仪表|被校表|被检表|被校仪器|被校泵"),
    "amount": ("correction", "修正值"),
    "budget": ("sensitivity", "不确定度来源|分量来源|灵敏系数"),
    "mean": ("mean|average|avg", "平均|均值"),
    "corrected": ("correction|corrections|corrected|corr", "修正"),
    # Titles
    "inlet": ("inlet|high pressure", "进口|入口|进气|输入|高压"),
    "outlet": ("outlet|low pressure", "出口|出气|输出|低压"),
    "as-found": (
        "as found|before adjustment|before repair|pre adjustment",
        "调整前|调修前|调前|维修前|修理前|调试前|调校前|校正前|校准前",
    ),
    "as-left": (
        "as left|after adjustment|after repair|post adjustment",
        "调整后|调修后|调后|维修后|修理后|调试后|调校后|校正后|校准后",
    ),
    "series": ("repeat series|repeatability|repeated readings", "重复测量|重复性"),
    # What --map takes besides a column
    "ignore": ("ignore|skip|none", "忽略|不导入"),
    # Besides the everyday units' own symbols
    "unit": (
        "lpm|ccm|lph|cc|cc/min|cm3|cm3/min|m3/hr|sec|hr|c|f|deg c|deg f|celsius|percent|%rh|℃|℉",
        "毫升/分钟|毫升/分|升/分钟|升/分|升/小时|立方米/小时|毫升|秒|分钟|克|千克|公斤|千帕|兆帕|帕|摄氏度|升|毫升每分钟|升每分钟|立方米每小时",
    ),
}
