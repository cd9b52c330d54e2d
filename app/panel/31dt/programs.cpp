#include "app/panel/31dt/programs.h"

#include "core/base/text.h"

namespace swarf::panel::dt31 {

int attributesOf(const Desk& desk, const std::string& name) {
    return std::clamp(wholeNumberIn(desk.recalled("attribute-" + lowered(name))).value_or(0), 0, ReadOnly + Hidden);
}

void setAttributes(Desk& desk, const std::string& name, int attributes) {
    desk.data().remember("attribute-" + lowered(name), attributes == Normal ? "" : std::to_string(attributes));
}

bool isProgramName(const std::string& name) {
    return name.size() == 3 && (name[0] == 'P' || name[0] == 'N') && isDigit(name[1]) && isDigit(name[2]);
}

// The store raises its own alarms when it is asked for what it cannot do.
bool needsProgram(Desk& desk, const std::string& name) {
    return desk.data().program(name) != nullptr || desk.accepted(desk.control().chooseProgram(name));
}

bool needsFreeName(Desk& desk, const std::string& name) {
    return (isProgramName(name) && !desk.data().program(name)) ||
           desk.accepted(desk.data().storeProgram(name, {}, false));
}

bool needsWritable(const Desk& desk, const std::string& name) {
    const bool isWritable = (attributesOf(desk, name) & ReadOnly) == 0;
    if (!isWritable) {
        desk.notify({name + " is read-only", name + " 是只读程序"});
    }
    return isWritable;
}

Prompt namePrompt(Phrase label, std::function<void(const std::string&)> take, int columns) {
    return {.slot = {0, 0, columns},
            .label = std::move(label),
            .mostLetters = 3,
            .take = std::move(take),
            .takesProgramName = true};
}

void drawProgramTable(Screen& screen, const Desk& desk, int row) {
    constexpr int rows = 10;
    int index = 0;
    for (const auto& program : desk.kept().programs) {
        const std::string name = nameOf(*program);
        const int attributes = attributesOf(desk, name);
        if ((attributes & Hidden) != 0 || index == 3 * rows) {
            continue;
        }
        const int column = index / rows * 13 + 1;
        const int line = row + index++ % rows;
        const std::string bytes = std::to_string(program->text().size());
        const int sizeColumns = std::min(cellsOf(bytes), 6);
        screen.quote({column, line, 9 - sizeColumns}, name);
        screen.quote({column + 10 - sizeColumns, line, sizeColumns}, bytes);
        screen.write({column + 11, line, 1}, std::to_string(attributes));
    }
    drawDividers(screen, row);
}

} // namespace swarf::panel::dt31
