#include "app/panel/hnc818/hmi.h"

namespace swarf::panel::hnc818 {

void Page::type(char /*letter*/) {
    hmi.notify({"Nothing is being edited. In a table, press Enter first.", "当前不在编辑状态。修改表格请先按 Enter。"});
}

void Page::typeWithAlt(char /*letter*/) {
    hmi.notify({"That Alt key has no use on this screen.", "此界面没有该 Alt 快捷键。"});
}

SoftKeys parameterMenu(Hmi& hmi) {
    return {hmi.keyTo("parameters", {"System params", "系统参数"}),
            hmi.keyTo("display", {"Display params", "显示参数"}),
            hmi.keyTo("graph-setup", {"Graph params", "图形参数"}),
            hmi.keyTo("clock", {"Time", "时间"}),
            hmi.keyTo("access", {"Access", "权限管理"}),
            hmi.keyTo("links", {"Links", "通讯"}),
            hmi.keyTo("files", {"Files", "文件管理"}, machineBuilderLevel),
            hmi.keyTo("upgrade", {"Upgrade", "系统升级"}, controlMakerLevel)};
}

SoftKeys diagnosisMenu(Hmi& hmi) {
    return {hmi.keyTo("alarms", {"Alarms", "报警显示"}),
            hmi.keyTo("history", {"Alarm history", "故障历史"}),
            hmi.keyTo("ladder", {"Ladder", "梯图监控"}),
            hmi.keyTo("scope", {"Scope", "示波器"}),
            hmi.keyTo("io", {"I/O", "输入输出"}),
            hmi.keyTo("registers", {"Status", "状态显示"}),
            hmi.keyTo("variables", {"Macro vars", "宏变量"}),
            hmi.keyTo("statistics", {"Run\ninfo", "加工信息"}),
            hmi.keyTo("version", {"Version", "版本"})};
}

SoftKeys positionMenu(Hmi& hmi) {
    return {hmi.keyTo("coordinates", {"Coords", "坐标"}), hmi.keyTo("text", {"Text", "正文"}),
            hmi.keyTo("graphics", {"Graph", "图形"}), hmi.keyTo("combined", {"Combined", "联合"})};
}

Phrase operator+(const Phrase& first, const Phrase& second) {
    return {first.english + second.english, first.chinese + second.chinese};
}

Phrase operator+(const Phrase& phrase, const std::string& text) {
    return {phrase.english + text, phrase.chinese + text};
}

int columnsMovedBy(const std::string& key) {
    return key == "LEFT" ? -1 : key == "RIGHT" ? 1 : 0;
}

std::string letterOf(std::size_t axis) {
    return std::string(axisLetters.substr(axis, 1));
}

Area drawPane(Screen& screen, Area area, const Phrase& title) {
    screen.fill({area.column, area.row, area.columns}, Ink::Shade);
    screen.quote({area.column + 1, area.row, area.columns - 2}, screen.in(title), accented);
    screen.frame(area);
    return {area.column + 1, area.row + 1, area.columns - 2, area.rows - 1};
}

Style cursorStyle(bool isAtCursor, bool hasKeys, Align align) {
    return aligned(align, !isAtCursor ? Style() : hasKeys ? selected : onBar);
}

void drawChoices(Screen& screen, Area area, const std::vector<Phrase>& names, int row, bool hasKeys) {
    const int first = pageStart(std::max(row, 0), area.rows);
    for (int index = first; index < std::ssize(names) && index < first + area.rows; ++index) {
        screen.quote(area.line(index - first), screen.in(itemAt(names, index)), cursorStyle(index == row, hasKeys));
    }
}

void drawFootnote(Screen& screen, Area area, const Phrase& text, int rows) {
    screen.paragraph({area.column + 1, area.row + area.rows - rows, area.columns - 2, rows}, screen.in(text), dimmed);
}

} // namespace swarf::panel::hnc818
