#include "app/panel/script/script_queue.h"

#include <ranges>

namespace swarf::panel {
namespace {

Message noFigure(const Formula& formula) {
    return formula.reading() != nullptr ? say("there is no figure for %1", formula.reading()->name())
                                        : say("there is no figure for %1", listed(formula.notesUsed()));
}

} // namespace

std::optional<double> ScriptQueue::figureOf(const Formula& formula) {
    if (const Reading* reading = formula.reading()) {
        lastReading_ = say("%1: %2", reading->name(), reading->from(console_).text());
    }
    return formula.value(console_, notes_);
}

Message ScriptQueue::expandText() {
    std::string& text = front().text;
    while (const auto placeholder = placeholderIn(text)) {
        const auto figure = figureOf(placeholder->formula);
        if (!figure) {
            return noFigure(placeholder->formula);
        }
        text.replace(placeholder->at, placeholder->size, formatNumber(*figure));
    }
    if (text.empty()) {
        pop();
        return {};
    }
    if (console_.panel() == nullptr) {
        return say("the control is off");
    }
    const std::vector<std::string> keys = console_.panel()->keysFor(text[0]);
    if (keys.empty()) {
        return say("no key types \"%1\"", lettersOf(text).front());
    }
    const int line = front().line;
    text.erase(0, 1);
    for (const std::string& key : std::ranges::reverse_view(keys)) {
        putFirst({Statement::Kind::Tap, line, {.name = key}});
    }
    return {};
}

Message ScriptQueue::expand() {
    while (!empty() && (front().kind == Statement::Kind::Let || front().kind == Statement::Kind::Type)) {
        if (front().kind == Statement::Kind::Type) {
            if (Message why = expandText(); !why.empty()) {
                return why;
            }
        } else if (const auto figure = figureOf(*front().formula)) {
            notes_[front().text] = *figure;
            pop();
        } else {
            return noFigure(*front().formula);
        }
    }
    return {};
}

} // namespace swarf::panel
