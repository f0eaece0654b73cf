from tools.validation import PAGE, text

PAGE.write_text(text(), encoding="utf-8", newline="\n")
