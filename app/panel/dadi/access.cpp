#include "app/panel/dadi/access.h"

#include "app/panel/dadi/dadi_panel.h"

namespace swarf::panel::dadi {
namespace {

using enum Question::Answer;

const Phrase levelChanged{"The access level has been changed", "当前操作权限更换成功"};
const Phrase wrongPassword{"The password is wrong", "密码不正确，无法更换"};

std::string passwordOf(const DadiPanel& panel, int level) {
    const auto changed = panel.kept().passwords.find(level);
    return changed != panel.kept().passwords.end()
               ? changed->second
               : panel.control().configuration().profile.store.levels.at(static_cast<std::size_t>(level - 1)).password;
}

/// A password is a number, typed as six digits.
std::optional<int> passwordIn(const std::string& typed) {
    return typed.size() == 6 && std::ranges::all_of(typed, isDigit) ? wholeNumberIn(typed) : std::nullopt;
}

bool opens(const DadiPanel& panel, int level, const std::string& typed) {
    return passwordIn(typed) && passwordIn(typed) == wholeNumberIn(passwordOf(panel, level));
}

void askForNewPassword(DadiPanel& panel) {
    panel.ask({"New password, six digits: ", "请输入6位新密码："}, Password, [&panel](const std::string& first) {
        if (!panel.require(passwordIn(first).has_value(), {"A password has six digits", "密码须为6位数字"})) {
            return;
        }
        panel.ask({"The new password again: ", "请再次输入新密码："}, Password,
                  [&panel, first](const std::string& second) {
                      if (panel.require(first == second,
                                        {"The two differ; nothing was changed", "两次输入不同，密码未更改"}) &&
                          panel.accepted(panel.data().changePassword(std::to_string(*passwordIn(first))))) {
                          panel.notify({"The password has been changed", "当前操作密码更改成功"});
                      }
                  });
    });
}

} // namespace

void raiseLevel(DadiPanel& panel) {
    panel.ask({"Password, six digits: ", "请输入6位操作密码："}, Password, [&panel](const std::string& typed) {
        int level = 1;
        while (level < lowestLevel && !opens(panel, level, typed)) {
            ++level;
        }
        if (panel.require(level < lowestLevel, wrongPassword) &&
            panel.accepted(panel.data().enterLevel(level, passwordOf(panel, level)))) {
            panel.notify(levelChanged);
        }
    });
    panel.notify({"Swarf's passwords, until changed: 111111 for level 1, 222222 for level 2, and so on",
                  "Swarf 的初始密码：1 级 111111，2 级 222222，依此类推"});
}

void lowerLevel(DadiPanel& panel) {
    if (panel.require(panel.data().level() < lowestLevel, {"This is the lowest level", "已是最低权限"})) {
        panel.confirm({"Go down a level?", "是否降低当前权限？"}, In, [&panel] {
            panel.data().enterLevel(panel.data().level() + 1, {});
            panel.notify(levelChanged);
        });
    }
}

void changePassword(DadiPanel& panel) {
    if (panel.require(panel.data().level() < lowestLevel, {"Level 5 has no password", "5 级权限没有密码"})) {
        panel.ask({"Present password: ", "请输入当前操作密码："}, Password, [&panel](const std::string& typed) {
            if (panel.require(opens(panel, panel.data().level(), typed), wrongPassword)) {
                askForNewPassword(panel);
            }
        });
    }
}

void setPassword(DadiPanel& panel, int level, int password) {
    if (panel.accepted(panel.data().needs(1))) {
        // The control changes only the present level's.
        panel.data().enterLevel(level, {});
        panel.data().changePassword(std::to_string(password));
        panel.data().enterLevel(1, passwordOf(panel, 1));
        panel.notify({"The password has been changed", "密码更改成功"});
    }
}

} // namespace swarf::panel::dadi
