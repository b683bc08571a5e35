"""The laboratory's details."""

WORDS = {
    "not_picture": (
        "This is not a PNG or JPEG picture. Choose another file.",
        "该文件不是 PNG 或 JPEG 图片。请另选文件。",
    ),
}
