"""F1, for each page."""

WORDS = {
    "home": (
        "These are the sessions in this folder, job by job. Type to search by serial number, customer, certificate, date, verdict or what a session waits for, and press Enter to open one.\nTab selects a session, to sign, export, print or issue several together. ^A selects its job, and a second ^A all that were found.",
        "这里按批列出本文件夹中的记录。直接输入即可按出厂编号、送校单位、证书编号、日期、结论或状态查找，按 Enter 打开。\n按 Tab 选择多份记录，可一起签署、导出、打印或签发。按 ^A 选择整批，再按一次选择查找到的全部记录。",
    ),
    "readings": (
        "Type a reading and press Enter: it is saved, and the cursor goes where the next one belongs. Backspace changes a reading, End goes to the first empty cell, and a block pasted from a spreadsheet lands at the cursor. On the keypad, * captures and / copies from above, or on a dial repeats the reading from before the tap.\n“68 % used” is of the point's nearest limit. ? marks a doubtful reading, * a changed one, c one with its standard's correction, ! a figure outside its limit.",
        "输入读数后按 Enter：读数立即保存，光标移到下一个应填的位置。Backspace 修改读数，End 跳到第一个未填的单元格，从电子表格复制的数据可直接粘贴到光标处。小键盘上 * 为采集，/ 为同上；在“轻敲后”一格，/ 重复轻敲前的示值。\n“占限值 68 %”按该点最接近限值的一项计算。? 表示可疑读数，* 表示已更正，c 表示已加标准器的修正值，! 表示该项超差。",
    ),
    "details": (
        "The header of the record and the certificate, and the set-up that the results depend on. Type into a field and press Enter. Each is saved at once.",
        "原始记录和证书的表头，以及影响结果的设置。在栏目中输入后按 Enter，内容立即保存。",
    ),
    "standards": (
        "The standards used, with their accuracy and certificate. Enter edits one, or adds one that is missing. Keep the laboratory's standards once under ^P, Bench, and they are offered here.",
        "本次使用的标准器及其准确度和证书。按 Enter 编辑，或添加缺少的标准器。在 ^P“工作台”中登记实验室的标准器后，这里可直接选用。",
    ),
    "checks": (
        "The room's conditions and the checks of the paper record. A connected instrument fills in the room by itself. The session is incomplete until every check is answered.",
        "环境条件和原始记录中的检查项目。连接了仪器时，环境条件自动记录。全部检查完成之前，记录为“未完成”。",
    ),
    "results": (
        "Each point against its limits, with U and its k. The limits are the specification's advice, or the customer's MPE. Conformity is stated only under a decision rule, which you choose under Details.",
        "各校准点与限值的比较，以及 U 和包含因子 k。限值取自规范（仅供参考）或客户的要求；只有在“基本信息”中选定判定规则后，才给出合格与否的结论。",
    ),
    "uncertainty": (
        "Each point's budget. The bars are each source's share of the variance. Your own components, in % or in a unit, are added to every point of the table.",
        "各校准点的不确定度分量。横条表示各分量占合成方差的比例。自行添加的分量可以是相对量，也可以带单位，用于该表的每个校准点。",
    ),
    "checking": (
        "Each session that waits for you is shown with its corrections, findings and results. ^G signs it and shows the next. F4 returns it to the calibrator with your remark. ← and → move among the sessions without signing. F3 opens the whole session, with its readings; ^O and then F8 bring you back.",
        "依次显示待您签署的记录，包括更改记录、检查提示和结果。按 ^G 签署并转到下一份；按 F4 写明意见后退回校准员；← → 切换记录，不签署。按 F3 打开完整记录查看读数，之后按 ^O、F8 回到这里。",
    ),
}
