#include "app/panel/hnc818/editing.h"

#include "app/panel/hnc818/page.h"

namespace swarf::panel::hnc818 {

void pressInText(TextEditor& editor, const std::string& key, int rowsInPage) {
    const int rows = rowsMovedBy(key, rowsInPage);
    const int line = editor.cursor().line + rows;
    if (key == "ENTER") {
        editor.insert("\n");
    } else if (key == "BS") {
        editor.eraseBefore();
    } else if (key == "DEL") {
        editor.eraseAt();
    } else if (key.starts_with("PAGE_") && (line < 0 || line >= editor.lineCount())) {
        editor.moveTo({line, 0});
    } else {
        editor.moveLines(rows);
        editor.moveAlong(columnsMovedBy(key));
    }
}

} // namespace swarf::panel::hnc818
