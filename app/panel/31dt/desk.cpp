#include "app/panel/31dt/desk.h"

namespace swarf::panel::dt31 {

ControlUnit& Page::control() const {
    return desk_.control();
}

void Desk::show(std::shared_ptr<Page> page) {
    prompt_.reset();
    page_ = std::move(page);
}

const std::string& Desk::password() const {
    const auto changed = kept().passwords.find(1);
    return changed != kept().passwords.end() ? changed->second
                                             : control().configuration().profile.store.levels.front().password;
}

bool Desk::needsPassword() const {
    if (!isUnlocked()) {
        notify({"Locked: press Offset trim, and enter the password", "参数已锁定：请按“刀补修调”键并输入密码"});
    }
    return isUnlocked();
}

bool Desk::needsIdle() const {
    const bool isIdle = control().runState() == RunState::Idle && !session_.modeAfterHoming && !page_->isSimulating();
    if (!isIdle) {
        notify({"A cycle is under way: wait for its end, or cancel it", "循环尚未结束：请等待，或按“循环取消”"});
    }
    return isIdle;
}

std::optional<double> Desk::figureIn(const std::string& text, double least, double most) const {
    const std::optional<double> value = numberIn(text);
    const std::size_t point = text.find('.');
    if (value && least <= *value && *value <= most && (point == std::string::npos || text.size() - point <= 4)) {
        return value;
    }
    const std::string from = formatNumber(least);
    const std::string to = formatNumber(most);
    notify({"Enter a number from " + from + " to " + to + ", with at most three decimals",
            "请输入 " + from + " 至 " + to + " 之间的数，最多三位小数"});
    return std::nullopt;
}

std::string coordinateText(double mm, int wholeDigits) {
    std::string digits = fixed(mm);
    const bool isNegative = digits.starts_with('-');
    digits.erase(0, isNegative ? 1 : 0);
    const auto zeros = std::max<std::ptrdiff_t>(0, wholeDigits + 4 - std::ssize(digits));
    return (isNegative ? "-" : " ") + std::string(static_cast<std::size_t>(zeros), '0') + digits;
}

void drawHeading(Screen& screen, const Desk& desk, const Phrase& title) {
    screen.fill({0, 0, displayColumns}, Ink::Bar);
    screen.quote({0, 0, 18}, screen.in(title), {Ink::BarText});
    for (const auto& [axis, column] : {std::pair{axisX, 19}, {axisZ, 30}}) {
        screen.quote({column, 0, 10},
                     axisLetters[axis] + coordinateText(positionOf(desk.control(), Coordinates::Work, axis)),
                     {Ink::BarText});
    }
}

void drawRule(Screen& screen, int row) {
    const auto y = static_cast<double>(row);
    screen.polyline({{0, y}, {displayColumns, y}}, Ink::Line, screen.whole());
}

void drawDividers(Screen& screen, int row) {
    const auto y = static_cast<double>(row);
    for (const double x : {13.5, 26.5}) {
        screen.polyline({{x, y}, {x, y + 10}}, Ink::Text, screen.whole());
    }
}

} // namespace swarf::panel::dt31
