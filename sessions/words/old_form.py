"""What people write on their own forms, outside the tables. The importer reads these; nothing prints them.

Spellings are separated by "|". Case and spaces do not count. A field's own name in `field`, `setting` and
`check` is a label too, so it need not stand here.
"""

WORDS = {
    # The record
    "field.certificate": (
        "certificate|certificate number|cert no|calibration certificate no|report no",
        "证书号|校准证书编号|校准证书号|报告编号|检定证书号|溯源证书号|溯源证书编号|检定/校准证书号|检定/校准证书编号|证书编号及有效期",
    ),
    "field.record_number": ("record number", "原始记录编号|原始记录号|记录号"),
    "field.order": ("order|job no|work order", "委托编号|委托书编号|任务单号|任务编号|流水号"),
    "field.date": (
        "calibration date|date calibrated|cal date|test date|calibrated on",
        "检定日期|检测日期|试验日期|测试日期|校验日期|校准时间",
    ),
    "field.received": (
        "received|date received|date of receipt",
        "接收日期|收样日期|送检日期|送校日期|委托日期",
    ),
    "field.issued": ("issue date", "批准日期|发布日期"),
    "field.customer": (
        "client|customer name|applicant|submitted by|owner",
        "送检单位|委托单位|委托方|委托人|申请单位|校准申请单位|申请校准单位|客户|客户名称|使用单位|受检单位|单位名称|委托单位名称|送校单位名称|委托方名称|送校单位和地址|送校单位及地址|委托单位及地址",
    ),
    "field.customer_address": (
        "customer address|client address",
        "单位地址|申请单位地址|委托单位地址|委托方地址|送检单位地址|客户地址",
    ),
    "field.laboratory": ("lab", "校准单位|校准机构|校准实验室"),
    "field.laboratory_address": ("laboratory address", "实验室地点"),
    "field.place": ("place|location|site|calibration place", "地点|检定地点|试验地点|检测地点"),
    "field.basis": (
        "basis|method reference|procedure|calibration basis",
        "依据|技术依据|依据文件|检定依据|校准规范|依据规范|校准依据文件",
    ),
    "field.calibrator": (
        "calibrator|technician|operator|tested by|performed by",
        "校准|校准人|校准人员|检定员|检测员|试验员|操作员|操作者|校准者",
    ),
    "field.checker": (
        "checker|reviewer|reviewed by|verified by",
        "核验|核验人|核验人员|复核|复核员|复核人|审核|审核员|审核人|校核|校核员",
    ),
    "field.approver": ("approver", "批准|签发人|授权签字人"),
    # The device, or one of the standards
    "field.name": (
        "device|instrument|item|description|device name|instrument name|equipment|equipment name|device under test",
        "器具名称|计量器具名称|仪器名称|仪表名称|设备名称|样品名称|被校仪器|被校仪器名称|被校器具名称|被校仪表|被检仪器|被校对象|测量仪器设备名称|仪器设备名称",
    ),
    "field.model": (
        "type|model no|model/type|type/model",
        "型号|规格|规格型号|型号/规格|规格/型号|仪器型号|器具型号|设备型号|泵型号",
    ),
    "field.serial": (
        "serial|serial number|s/n|sn|device no|instrument no|pump no",
        "器具编号|仪器编号|仪表编号|设备编号|样品编号|产品编号|序列号|出厂号|机身编号|泵编号|泵号|被校仪器编号|减压器编号",
    ),
    "field.manufacturer": (
        "maker|make|made by",
        "制造厂|制造商|制造厂家|制造厂商|生产厂|生产厂家|生产厂商|生产单位|厂家",
    ),
    "field.made": ("manufactured", "生产日期|制造日期"),
    "field.range": (
        "measuring range|measurement range|flow range|pressure range|span",
        "流量范围|量程|压力范围|量程范围|流量测量范围|示值范围",
    ),
    "field.class": ("accuracy class|grade", "精度等级|等级|准确度级别|精度"),
    "field.division": ("division|graduation", "最小分度|最小分度值"),
    "field.resolution": ("display resolution", "分辨率|显示分辨力"),
    "field.mpe": ("maximum permissible error|tolerance", "允许误差|允差"),
    "field.accuracy": (
        "uncertainty or class|class or uncertainty|uncertainty or accuracy|class/uncertainty|accuracy/uncertainty",
        "不确定度或准确度|准确度等级/测量不确定度|准确度等级/不确定度|不确定度/准确度等级|不确定度/准确度|准确度/不确定度|不确定度或准确度等级|准确度等级或不确定度|不确定度/准确度等级/最大允许误差|不确定度或准确度等级或最大允许误差|技术要求|技术指标",
    ),
    "field.valid_until": (
        "valid to|due|due date|expiry|expires|expiry date|cal due|validity",
        "有效期|证书有效期|证书有效期至|有效日期|有效期限",
    ),
    "form.number": ("no|number|id", "编号|表号|压力表编号|流量计编号"),
    "form.address": ("address", "地址"),
    "form.day": ("date", "日期"),
    "form.standard": (
        "standard used|standards used|standards|reference standard|reference standards|standard",
        "标准器|主标准器|标准器名称|主要标准器|标准装置|标准装置名称|测量标准|校准用测量标准|校准用标准器|所用标准器|使用标准器|标准设备|配套设备|标准器信息|校准所用的主要标准器|校准所用主要标准器具",
    ),
    "form.uncertainty": (
        "uncertainty|expanded uncertainty",
        "不确定度|测量不确定度|扩展不确定度|压力示值误差不确定度|流量示值误差不确定度|合成标准不确定度|校准结果的最大扩展不确定度为|示值误差校准结果的扩展不确定度",
    ),
    "form.other": (
        "phone|use|purpose|contact|conclusion|signature|next calibration|other",
        "用途|新流量计系数|联系电话|联系人|联系方式|邮编|结论|校准结论|签字|签名|其他|复校时间间隔|复校时间间隔建议|建议复校时间间隔|下次校准日期|核验日期|管理编号",
    ),
    # The room and the set-up
    "field.temperature": (
        "ambient temperature|ambient temp|room temp|air temperature|temperature|temp",
        "室温|温度|室内温度|大气温度|实验室温度|气温",
    ),
    "field.humidity": ("humidity|rh|ambient humidity|room humidity", "湿度|环境湿度|大气湿度|环境相对湿度"),
    "field.pressure": (
        "atmospheric pressure|barometric pressure|ambient pressure|barometer",
        "大气压|气压|环境压力|环境大气压|大气压强|当地大气压",
    ),
    "form.pressure": ("pressure", "压力"),
    "setting.medium": (
        "fluid|liquid|test medium|calibration medium",
        "介质|校准用介质|检定介质|试验介质|工作介质",
    ),
    "setting.medium_temperature": (
        "water temperature|water temp|liquid temperature|medium temperature",
        "水温|液温|液体温度|标准器内液体温度",
    ),
    "setting.working_pressure": ("back pressure|discharge pressure", "出口压力|排出压力|背压|试验压力"),
    "setting.method": ("calibration method", "方法|测量方法"),
    "setting.pressure": ("pressure type|pressure mode", "压力类型|压力方式"),
    "setting.tube_volume": ("nominal volume", "皂膜管标称容积|标称容积"),
    "setting.expansion": ("expansion coefficient", "体膨胀系数|体胀系数|膨胀系数"),
    "setting.old_coefficient": ("old coefficient", "原流量计系数|原系数|原仪表系数"),
    "setting.rated_inlet_pressure": ("rated inlet", "额定输入压力|额定进气压力"),
    "setting.rated_outlet_pressure": ("rated outlet", "额定输出压力|额定出气压力"),
    "column.density": (
        "liquid density|water density|medium density|fluid density|density of water|ρ",
        "密度|介质密度|液体密度|水密度|水的密度|纯水密度",
    ),
    "column.time": ("test time|test duration|duration|collection time", "试验时间|测量时间|收集时间"),
    "column.volume": ("measure volume", "标准量器容积|标准量器标称容积|量器容积|量器标称容积"),
    "column.standard_volume": ("standard volume", "标准体积|标准容积"),
    "form.tare": ("tare|tare mass|tare weight|empty beaker", "皮重|容器质量|空杯质量|空容器质量|烧杯质量"),
    # Checks. Where several have one label, a pass is a pass of all, and a failure is the first one's.
    "check.appearance": (
        "appearance|visual inspection|visual check|appearance check|appearance and function",
        "外观|外观检查|外观及功能检查|外观及功能|外观及操作性检查",
    ),
    "check.piston_moves_freely": (
        "appearance and function",
        "活塞运动|活塞自由运动|外观及功能性检查|外观及功能检查|外观及功能|外观及操作性检查",
    ),
    "check.piston_holds_inverted": (
        "appearance and function",
        "倒置试验|倒置检查|外观及功能性检查|外观及功能检查|外观及功能|外观及操作性检查",
    ),
    "check.leak_tight": (
        "leak test|leak check|tightness|leak tightness",
        "密封性检查|减压器密封性|气密性|气密性检查",
    ),
    "check.pointer_smooth": ("pointer movement", "指针平稳性|指针偏转"),
    "check.adjustment_range": ("adjustment range", "调节范围|流量调节范围"),
    "check.safety_valve": ("relief valve", "安全阀检查"),
    # The form's own results
    "form.result": (
        "error|max error|maximum error|indication error|mean error|accuracy|repeatability|max repeatability|hysteresis|tap displacement|correction factor|linearity error|corrected volume",
        "示值误差|最大示值误差|示值误差最大值|相对示值误差|平均误差|准确度|流量准确度|重复性|流量重复性|最大重复性|重复性最大值|回程误差|最大回程误差|回程误差最大值|回差|最大回差|回差最大值|轻敲位移|轻敲位移最大值|修正因子|流量修正因子|线性误差|修正后容积",
    ),
    # Values
    "passed": (
        "pass|passed|ok|good|yes|normal|conforms|satisfactory|no fault found|no leak|smooth|true|√|✓|✔|☑",
        "合格|符合|正常|完好|良好|通过|平稳|是|未见异常|无异常|无泄漏|无渗漏|不漏|无漏气|无损伤|无跳动|无卡滞|齐全|清晰|整洁|满足",
    ),
    "failed": (
        "fail|failed|ng|not ok|false|×|✗|✘",
        "不合格|不符合|不符合要求|异常|不正常|未通过|不通过|否|泄漏|有泄漏|不平稳",
    ),
    "skipped": ("not applicable|none fitted", "不适用|无此项|无安全阀"),
    "gravimetric": ("gravimetric|weighing", "衡量|称重|称量|质量法"),
    "volumetric": ("volumetric|by volume", "容量|容积法|体积法"),
    "gauge": ("gauge|gage", "表压"),
    "absolute": ("absolute", "绝对|绝压"),
    "acetylene": ("acetylene", "乙炔"),
    # A standard's role, by its name. The first that fits counts.
    "role.barometer": ("barometer|barometric", "气压计|气压表|大气压"),
    "role.hygrometer": ("hygrometer|humidity", "湿度"),
    "role.thermometer": ("thermometer|temperature", "温度|测温|铂电阻"),
    "role.hydrometer": ("hydrometer|density", "密度"),
    "role.balance": ("balance|scale", "天平|秤|衡器"),
    "role.timer": ("timer|stopwatch", "秒表|计时"),
    "role.flow": ("flow|prover|molbloc|nozzle", "流量|钟罩|活塞式|音速喷嘴|皂膜"),
    "role.manometer": ("manometer|pressure|gauge", "压力|压差|微压"),
    "role.measure": ("measure|flask|cylinder", "量器|量筒|量瓶"),
    # What a title says of the procedure: first of its specification, and then of the device itself
    "family.soap-film-standard": ("soap|bubble", "皂膜"),
    "family.soap-film-meter": ("soap|bubble", "皂膜"),
    "family.piston-prover": ("prover|passive piston", "被动活塞|活塞式气体|活塞装置|活塞式流量"),
    "family.gas-regulator": ("regulator", "减压|吸入器"),
    "family.diaphragm-pump": ("pump", "泵"),
    "family.plunger-pump": ("pump", "泵"),
    "device.soap-film-standard": (
        "flow standard|film standard|factor",
        "皂膜装置|皂膜式气体流量标准装置|皂膜气体流量标准装置|皂膜流量装置|因子",
    ),
    "device.soap-film-meter": (
        "meter|indication error",
        "电子皂膜|皂膜流量计校准记录|皂膜流量计校准原始记录|示值误差原始记录",
    ),
    "device.diaphragm-pump": ("diaphragm", "隔膜"),
    "device.plunger-pump": ("plunger|piston", "柱塞|活塞"),
    # Remarks
    "voids": (
        "void|voided|invalid|discard|discarded|rejected|excluded|exclude|ignore|ignored|disregard|not used|do not use|not counted|outlier|scrapped",
        "作废|无效|剔除|舍去|舍弃|弃用|不计|不参与|不采用|不予采用|不用|不算|废弃|删除|排除",
    ),
    "doubts": (
        "repeat|repeated|redo|redone|retest|bubble|bubbles|leak|leaked|spill|spilled|wrong|mistake|suspect|should be|warm-up|trial run",
        "重测|重做|补测|复测|气泡|泄漏|漏气|漏液|洒|溢|异常|失误|错|可疑|存疑|应为|改为|更正为|预热|试运行|试测|仅供参考|破",
    ),
    "alters": (
        "should be|should read|includes the beaker|includes the container|including the beaker|including the container|multiply the readings|subtract",
        "应为|更正为|误记|误写|含容器|含烧杯|含杯|含皮|包含容器|包括容器|未去皮|未扣|数乘以|值乘以10|需乘以|应乘以|需扣除|应扣除",
    ),
    "needs_colon": ("", "校准|批准|方法|依据|其他"),
    "denies": ("no|not|without|never", "无|未|不|没有|未见|无需|不予|不必"),
    "routine": ("if altered|photocopy|unless signed", "涂改|复印|盖章|签字无效|签名无效"),
    "other_run": (
        "previous|above|next|below|replaces|original|earlier",
        "上一|上次|前一|前次|下一|上行|代替|替代|原数据|原始数据|原记录|原读数|原值|原来|之前|前面",
    ),
    "whole_point": ("point|all|both|every", "该点|此点|本点|这点|均|全部|都|整组|本组|该组|此组"),
    "redone": ("repeat|repeated|redo|redone|retest", "重测|重做|补测|复测"),
    "other_conditions": (
        "standard conditions|normal conditions|standardised|standardized",
        "标况|标准状态|标准状况",
    ),
    "last_time": (
        "previous|previous calibration|last calibration",
        "上次|前次|上次校准|前次校准|上次检定|上一次校准",
    ),
    "of_room": ("ambient|room|air", "环境|室|大气|气温"),
    "continued": ("continued|cont|page", "续|页"),
    "ditto": ("\"|''|〃|″|”|“|↑|ditto|do.|same|as above", "同上|同前|同左|同"),
}
