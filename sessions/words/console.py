"""The Windows console, and pasting."""

WORDS = {
    "legacy": (
        "This console is too old to draw the app. On Windows 10 or later, right-click the window's title, choose Properties, untick “Use legacy console”, and start again. On an older Windows, use SSH to reach benchcal on a newer computer.",
        "此控制台过旧，无法显示全屏程序。在 Windows 10 及以上版本中，请右键单击窗口标题栏，选择“属性”，取消勾选“使用旧版控制台”，再重新启动。更早的 Windows 请通过 SSH 使用另一台电脑上的 benchcal。",
    ),
    "to_copy": (
        "To copy text from the screen, hold Shift while you select it with the mouse. If that selects nothing, right-click the window's title and choose Edit, Mark.",
        "如需复制屏幕上的文字，请按住 Shift 再用鼠标选择。若选不中，请右键单击窗口标题栏，选择“编辑”中的“标记”。",
    ),
    "no_text": (
        "Nothing was pasted: the clipboard holds no text. Copy the cells again.",
        "未粘贴：剪贴板中没有文字。请重新复制。",
    ),
    "paste_in_terminal": (
        "Paste with the terminal's own key: usually Shift+Insert or Ctrl+Shift+V.",
        "请用终端自己的粘贴键，通常是 Shift+Insert 或 Ctrl+Shift+V。",
    ),
}
