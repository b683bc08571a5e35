"""Signatures and revisions."""

WORDS = {
    "role": ("Role", "签署身份"),
    "calibrator": ("calibrator", "校准员"),
    "checker": ("checker", "核验员"),
    "approver": ("approver", "批准人"),
    "--role": ("who is signing", "签署人的身份"),
    "--name": ("the signer's name", "签署人姓名"),
    "--reason": ("why it is amended", "修订原因"),
    "--output": (
        "the revision's file; else FILE-r1.toml, FILE-r2.toml and so on",
        "修订版的文件名；默认为 FILE-r1.toml、FILE-r2.toml 等",
    ),
    "signed": ("signed", "已签署"),
    "intact": ("intact", "完好"),
    "altered": ("altered", "已被改动"),
    "differing": ("results differ", "结果不一致"),
    "inconsistent": ("inconsistent", "存在疑点"),
    "unsigned": ("not signed", "未签署"),
    "done": ("{file}: signed by {name} as {role}.", "{file}：{role} {name} 已签署。"),
    "amended": (
        "Revision {number} is {file}. Correct it there and sign it; the original is kept.",
        "第 {number} 次修订版为 {file}。请在其中更正并重新签署；原件保留不变。",
    ),
    "revision": ("Revision {number} of {of}: {reason}", "{of} 的第 {number} 次修订：{reason}"),
    "content_altered": (
        "The content was altered after signing: its SHA-256 was {was} and is {now}. Restore the file from a backup.",
        "签署后内容被改动：SHA-256 原为 {was}，现为 {now}。请从备份恢复文件。",
    ),
    "signature_altered": (
        "The signature of “{name}” was altered: its name, role, time, digest or stored results. Restore the file from a backup.",
        "“{name}”的签署被改动（姓名、身份、时间、摘要或所存结果）。请从备份恢复文件。",
    ),
    "list_altered": (
        "A signature was removed, added or moved by hand. Restore the file from a backup.",
        "有签署被手工删除、添加或调换。请从备份恢复文件。",
    ),
    "altered_warning": (
        "The file was altered after signing. benchcal verify says how.",
        "文件在签署后被改动。详情请用 benchcal verify 查看。",
    ),
    "differs": ("{what}: signed {was}, now {now}", "{what}：签署时为 {was}，现为 {now}"),
    "not_intact": (
        "The file was altered after signing, so it cannot be signed or amended. Verify it, and restore it from a backup.",
        "文件在签署后被改动，不能再签署或修订。请先核查，并从备份恢复。",
    ),
    "results_differ": (
        "The results now differ from those signed. Verify the session, then amend it and sign the revision.",
        "现在的结果与已签署的不一致。请先核查，再建立修订版并重新签署。",
    ),
    "role_taken": (
        "{name} has already signed as {role}. Choose another role, or amend the session.",
        "{role} {name} 已经签署。请另选身份，或建立修订版。",
    ),
    "cancelled": (
        "The session was cancelled, so it can be neither signed nor issued. Start a new one.",
        "该记录已作废，不能签署或签发。请新建记录。",
    ),
    "issued": (
        "The session has been issued, so its signatures stay as they are. To correct it, amend it.",
        "该记录已签发，签署不能再变动。如需更正，请建立修订版。",
    ),
    "too_late": (
        "The session is signed already, so these cannot be entered now: {fields}. Return or amend it first.",
        "该记录已有签署，不能再填写：{fields}。请先退回或修订。",
    ),
    "--set": (
        "fill a field of the header before the first signature: {keys}",
        "在首次签署前填写表头的某一项：{keys}",
    ),
    "no_such_key": (
        "“{text}” cannot be set here. Write KEY=VALUE, with one of: {known}.",
        "此处不能设置“{text}”。请写成 KEY=VALUE，KEY 为以下之一：{known}。",
    ),
    "left_empty": (
        "Left empty: {fields}. Next time, give them with the first signature, as in --set {key}=…",
        "未填写：{fields}。下次可在首次签署时填写，如 --set {key}=…",
    ),
    "title_later": (
        "The approver's title is empty. The approver can give it when signing: --set approver_title=…",
        "批准人职务未填写。批准人可在签署时填写：--set approver_title=…",
    ),
    "no_details": (
        "Note: the signature cannot take this into the session. {reason}",
        "注意：签署时无法把此项存入记录。{reason}",
    ),
    "other_laboratory": (
        "Note: the session names the laboratory “{name}”, not the one in the settings. It gets neither the address, the accreditation nor the seal from there.",
        "注意：记录中的实验室“{name}”与设置中的不同，不会采用设置中的地址、认可信息和印章。",
    ),
    "other_approver": (
        "Note: the title “{title}” was entered for {named}, but {name} signs as approver.",
        "注意：职务“{title}”是为 {named} 填写的，而签署的批准人是 {name}。",
    ),
    "no_name": ("A signature needs a name. Give the signer's.", "签署需要姓名。请填写签署人姓名。"),
    "no_reason": (
        "A revision needs a reason. Say what is to be corrected.",
        "修订需要原因。请写明要更正的内容。",
    ),
    "unreadable": (
        "The text is not in this terminal's encoding. Set the terminal and the locale to the same one, such as UTF-8.",
        "文字与终端的编码不符。请把终端和系统区域设为同一编码，如 UTF-8。",
    ),
    "not_signed": (
        "The session is not signed, so it needs no revision. Open it and correct it.",
        "该记录尚未签署，无需修订。请直接打开更正。",
    ),
    "amended_already": (
        "It has been amended already. Go on from {revision}.",
        "该记录已有修订版。请从 {revision} 继续。",
    ),
    "name": ("Name", "姓名"),
    "reason": ("Reason", "修订原因"),
    "intro": (
        "Verdict: {verdict}. Once signed, the session is read-only, and a correction needs a numbered revision.",
        "结论：{verdict}。签署后记录即为只读，如需更正须建立修订版。",
    ),
    "sealed": (
        "Signed by {name} as {role}. F7 writes the documents.",
        "{role} {name} 已签署。按 F7 导出证书和记录。",
    ),
    "all_signed": (
        "All three have signed. To correct the session, amend it.",
        "三方均已签署。如需更正，请建立修订版。",
    ),
    "amend_intro": (
        "The signed file is kept as it is. A numbered copy opens, to be corrected and signed afresh.",
        "已签署的文件保留不变。将打开一份带编号的副本，更正后须重新签署。",
    ),
    "intact.said": (
        "Intact: nothing was altered, and the results are those signed.",
        "完好：内容未被改动，结果与签署时一致。",
    ),
    "altered.said": ("Altered after signing.", "签署后已被改动。"),
    "differing.said": (
        "Nothing was altered, but the results now differ from those signed.",
        "内容未被改动，但现在的结果与签署时不一致。",
    ),
    "inconsistent.said": (
        "The signed content is unchanged, but something does not agree with it.",
        "已签署的内容未被改动，但存在与之不符之处。",
    ),
    "unsigned.said": ("The file on disk is not signed.", "磁盘上的文件未签署。"),
    "meaning": (
        "Compare the SHA-256 with the one printed on the certificate. It shows alteration, and does not prove who signed.",
        "请将 SHA-256 与证书上打印的值核对。它能显示是否被改动，但不能证明签署人的身份。",
    ),
    "no_trail": ("Nothing has been corrected in this session.", "本记录没有更改。"),
    "incomplete": ("Note: the session is incomplete.", "注意：该记录尚未完成。"),
    "simulated": ("Note: some readings are simulated.", "注意：部分读数为模拟值。"),
    "unanswered": ("Note: not recorded under Checks: {what}.", "注意：“检查”页尚未记录：{what}。"),
    "findings": ("Read the findings before you sign ({count}):", "签署前请先查看检查提示（{count} 条）："),
    "more_findings": ("- and {count} more, which F8 lists", "- 另有 {count} 条，可按 F8 查看"),
    "finding": ("- {text}", "- {text}"),
}
