"""Issuing, and checking what was issued."""

WORDS = {
    "certificate": ("certificate", "证书"),
    "record": ("record", "原始记录"),
    # The command.
    "paths": ("signed sessions, or folders that hold them", "已签署的记录，或其所在的文件夹"),
    "--bilingual": ("issue the documents in Chinese and English", "签发中英文对照的文件"),
    "--archive": (
        "the folder in which to look for a document's session",
        "在此文件夹中查找该文件对应的记录",
    ),
    "verify.paths": (
        "sessions, folders of them, or documents that were issued",
        "记录、记录所在的文件夹，或已签发的文件",
    ),
    "done": ("{file}: issued on {day}.", "{file}：已签发，签发日期 {day}。"),
    "already": ("{file}: it was issued on {day}, and stays as it is.", "{file}：已于 {day} 签发，保持不变。"),
    "refused": ("{file}: not issued.", "{file}：未签发。"),
    "restored": (
        "{file} was missing. It is there again, with the very bytes that were issued.",
        "{file} 曾经丢失，现已恢复，内容与签发时完全相同。",
    ),
    "total": ("Total {count}: {counts}", "共 {count} 份：{counts}"),
    "count.issued": ("issued now", "本次签发"),
    "count.already": ("issued before", "此前已签发"),
    "count.waiting": ("waiting for signatures", "等待签署"),
    "count.void": ("cancelled or superseded", "已作废或已被替代"),
    "count.refused": ("refused", "不能签发"),
    "count.failed": ("failed", "出错"),
    # Why a session cannot be issued.
    "lacks_signatures": (
        "These have not signed yet: {roles}. Have them sign, and then issue it.",
        "尚缺以下人员的签署：{roles}。请签署后再签发。",
    ),
    "same_person": (
        "{name} is both calibrator and checker. Another person must check the session before it is issued.",
        "校准员和核验员同为 {name}。须由他人核验后方可签发。",
    ),
    "signed_before_calibration": (
        "The {role}, {name}, signed at {time}, before the date of calibration, {day}. Check that date and the computer's clock.",
        "{role} {name} 的签署时间（{time}）早于校准日期（{day}）。请核对校准日期和电脑时钟。",
    ),
    "signed_too_early": (
        "The {role}, {name}, signed at {time}, before the {other_role}, {other_name}, at {other_time}. The order is calibrator, checker, approver. Return or amend the session, and sign again.",
        "{role} {name} 的签署时间（{time}）早于{other_role} {other_name}（{other_time}）。应按校准员、核验员、批准人的顺序签署。请退回或修订后重新签署。",
    ),
    "clock_went_back": (
        "The {role}, {name}, signed after the {other_role}, {other_name}, but at an earlier time: {time} against {other_time}. Set the computers' clocks, return or amend the session, and sign again.",
        "{role} {name} 在{other_role} {other_name} 之后签署，时间（{time}）却早于后者（{other_time}）。请校准电脑时钟，退回或修订后重新签署。",
    ),
    "date_order": (
        "“{early}” ({day}) is before “{late}” ({other_day}). Correct the date. If the session is signed, return or amend it first.",
        "{early}（{day}）早于{late}（{other_day}）。请更正日期；已签署的记录须先退回或修订。",
    ),
    "future": (
        "The session holds the date {day}, but today is {today}. Check the computer's clock, or issue it on that day.",
        "记录中有日期 {day}，而今天是 {today}。请核对电脑时钟，或到该日再签发。",
    ),
    "marked": ("{reason} {details}", "{reason}{details}"),
    "no_picture": (
        "This computer lacks the picture that the session was signed with: {what}. Choose that same file in the laboratory's details, or issue on the computer where it was first signed.",
        "本机没有签署时所用的图片：{what}。请在实验室信息中选用同一文件，或在首次签署的电脑上签发。",
    ),
    "number_issued": (
        "Certificate “{certificate}” has been issued already, from {file}. Return or amend this session, and give it another number.",
        "证书编号“{certificate}”已由 {file} 签发。请退回或修订本记录，另给编号。",
    ),
    "revision_issued": (
        "Revision {number} of this certificate has been issued already, from {file}. Amend that one instead.",
        "该证书的第 {number} 次修订已由 {file} 签发。请在该文件的基础上修订。",
    ),
    "not_beside": (
        "A revision must be in the same folder as the session that it replaces. Move it to {folder}.",
        "修订版须与被替代的记录位于同一文件夹。请把它移到 {folder}。",
    ),
    "replaces_another": (
        "{file} was issued after this revision was signed, so the revision does not name it rightly. Return or amend the revision, and sign again.",
        "{file} 是在本修订版签署之后签发的，修订版对它的引用已不准确。请退回或再次修订后重新签署。",
    ),
    "changed_meanwhile": (
        "The session changed while its documents were being made. Issue it again.",
        "生成文件期间记录发生了变化。请重新签发。",
    ),
    # Notes, which stop nothing.
    "date_replaced": (
        "Note: the header's date of issue, {day}, is before the last signature. The documents bear {today}.",
        "注意：表头的签发日期（{day}）早于最后一次签署，文件上的签发日期为 {today}。",
    ),
    "revision_waits": (
        "Note: the revision {file} has been begun. It replaces this certificate once it is issued.",
        "注意：已建立修订版 {file}，它签发后即替代本证书。",
    ),
    "left_blank": ("Note: these are left blank: {fields}.", "注意：以下内容为空白：{fields}。"),
    # What verify finds.
    "kept_missing": (
        "The issued {document}, {file}, is missing. Put the folder issued beside the session, or restore the file from a backup. Issuing again remakes it, if that gives the same bytes.",
        "已签发的{document} {file} 不见了。请把 issued 文件夹与记录放在一起，或从备份恢复该文件。再次执行签发也可重新生成，前提是结果与原文件完全相同。",
    ),
    "kept_altered": (
        "The issued {document}, {file}, was changed after it was issued. Restore it from a backup.",
        "已签发的{document} {file} 在签发后被改动。请从备份恢复。",
    ),
    "original_missing": (
        "The session that this revision amends, {file}, is missing. Put it in the same folder.",
        "找不到本修订版的原件 {file}。请把它放在同一文件夹中。",
    ),
    "original_changed": (
        "The session that this revision amends, {file}, has changed since. Restore it from a backup.",
        "本修订版的原件 {file} 在修订后被改动。请从备份恢复。",
    ),
    "trail_lacks_old": (
        "This cell was once {value}, but the trail does not record its correction.",
        "该单元格原为 {value}，但更改记录中没有这次更正。",
    ),
    "trail_lacks_new": (
        "This corrected cell holds {value}, but the trail does not record that value.",
        "该单元格经过更正，现为 {value}，但更改记录中没有此值。",
    ),
    "cell_lacks_old": (
        "The trail records a correction of {value}, but no cell shows that earlier value.",
        "更改记录中有对 {value} 的更正，但没有单元格保留该原值。",
    ),
    "issued_line": ("issued on {day}", "签发日期 {day}"),
    "superseded_line": ("Superseded by revision {number}, {file}.", "已被第 {number} 次修订版 {file} 替代。"),
    "withdrawn_line": (
        "{time}: {action} by {by}. Signatures withdrawn: {names}. {remark}",
        "{time}：{by} {action}，撤回的签署：{names}。{remark}",
    ),
    "did.returned": ("returned", "退回"),
    "did.cancelled": ("cancelled", "作废"),
    # A document.
    "in-force": ("in force", "有效"),
    "superseded": ("superseded", "已被替代"),
    "not-issued": ("not issued", "非签发文件"),
    "unconfirmed": ("unconfirmed", "无法确认"),
    "damaged_relative": (
        "{file} may be a revision that replaces it, but cannot be read. Restore that file from a backup.",
        "{file} 可能是替代本文件的修订版，但无法读取。请从备份恢复该文件。",
    ),
    "orphan": (
        "{file} seems to be a revision that replaces it, but its session was not found. Restore that session from a backup.",
        "{file} 似为替代本文件的修订版，但找不到它对应的记录。请从备份恢复该记录。",
    ),
    "altered": ("altered", "已被改动"),
    "is_certificate": ("This is {certificate}.", "本文件即{certificate}。"),
    "is_record": ("This is the record for {certificate}.", "本文件是{certificate}所对应的原始记录。"),
    "from": ("Its session is {file}.", "对应的记录为 {file}。"),
    "unknown": (
        "No session under {folder} has issued this very file. It was never issued, or has been changed or saved again. If its session is elsewhere, name that folder with --archive.",
        "{folder} 中没有记录签发过此文件。它未经签发，或在签发后被改动、另存过。如记录在别处，请用 --archive 指定文件夹。",
    ),
    "session_altered": (
        "The session was altered after it was issued, so it cannot vouch for the document. Restore it from a backup.",
        "对应的记录在签发后被改动，不能证明本文件有效。请从备份恢复记录。",
    ),
    # Exporting an issued session.
    "same_bytes": (
        "This is the {document} that was issued on {day}, byte for byte.",
        "这是 {day} 签发的{document}，内容与签发时完全相同。",
    ),
    "not_the_issued": (
        "This is not the file that was issued. That one is {file}.",
        "这不是已签发的文件。已签发的文件为 {file}。",
    ),
    "over_kept": (
        "This is a document that was issued, and it is never replaced. Choose another name.",
        "这是已签发的文件，不能覆盖。请另选文件名。",
    ),
    # The app.
    "heading": ("Issue", "签发"),
    "intro": (
        "Issue {certificate}, dated {day}? The certificate and the record are kept in the folder issued. After that, only a revision can change them.",
        "签发 {certificate}（签发日期 {day}）？证书和原始记录将保存在 issued 文件夹中，此后只能通过修订更改。",
    ),
    "cannot": ("The session is not issued:", "该记录未签发："),
    "called_off": ("Called off. The session is not issued.", "已取消，记录未签发。"),
    "working": ("Making the documents… Esc calls it off.", "正在生成文件……按 Esc 取消。"),
    "issued_on": ("Issued on {day}. These are the issued documents:", "已于 {day} 签发。签发的文件如下："),
    "not_remade": (
        "The issued {document}, {file}, is missing, and cannot be made again with the same bytes. Put the folder issued beside the session, or restore the file from a backup.",
        "已签发的{document} {file} 不见了，且无法重新生成与原文件完全相同的文件。请把 issued 文件夹与记录放在一起，或从备份恢复该文件。",
    ),
    "issue.--archive": (
        "the folder whose issued numbers must not be repeated (default: the folder that is issued)",
        "在此文件夹内检查证书编号是否重复（默认：所签发的文件夹）",
    ),
}
