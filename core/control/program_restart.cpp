// The part of ProgramRunner that starts in mid-program.

#include "core/control/program_runner.h"

namespace swarf {

namespace {

/// What a line does that reading it without moving cannot make up for; empty if nothing.
Message whyNotSkipped(const Event& event) {
    const auto* move = std::get_if<Move>(&event.body);
    const auto* command = std::get_if<ChannelCommand>(&event.body);
    return move != nullptr && move->renumbers && (axesMovedBy(*move) & ~rotaryAxes).any()
               ? say("moves the machine's zero")
           : command != nullptr && command->kind == ChannelCommand::Kind::Start ? say("starts another channel")
                                                                                : Message();
}

} // namespace

std::vector<Motion> wayBack(const Position& from, const Position& to, const Configuration& configuration) {
    const OperatingProfile& operating = configuration.profile.operating;
    const std::size_t outward = configuration.dialect.kind == MachineKind::Lathe ? axisX : axisZ;
    Position clear = from;
    Position above = to;
    clear[outward] = above[outward] = std::max(from[outward], to[outward]);
    std::vector<Motion> legs{
        {MoveKind::Rapid, from, clear}, {MoveKind::Rapid, clear, above}, {MoveKind::Line, above, to}};
    legs.back().feed = {FeedMode::PerMinute, 60 * operating.returnPerS, true};
    legs.back().exactStop = true;
    std::erase_if(legs, [](const Motion& leg) { return norm(leg.to - leg.from) < 1e-9; });
    return legs;
}

void ProgramRunner::skipTo(int line) {
    Channel& main = channels_.at(0);
    Interpreter& interpreter = *main.interpreter;
    if (parts_.configuration.profile.operating.restartSkipsAll) {
        interpreter.startAt(line);
        return;
    }
    const ControlMemory untouched = parts_.kept.memory;
    std::optional<std::int64_t> firstBlock;
    // Of each kind only the last counts, but of M functions all.
    std::vector<Event> skipped;
    while (main.waiting.empty() && !interpreter.finished()) {
        const std::int64_t block = interpreter.blocksRun() + 1;
        const std::span<const Event> events = interpreter.step();
        firstBlock = !firstBlock && interpreter.lineRun() == SourceLocation{0, line} ? block : firstBlock;
        for (const Event& event : events) {
            if (std::holds_alternative<Alarm>(event.body) ||
                (firstBlock && (event.block >= *firstBlock || std::holds_alternative<End>(event.body)))) {
                main.waiting.push_back({event, std::make_shared<ModalState>(interpreter.state())});
                continue;
            }
            if (const Message why = whyNotSkipped(event); !why.empty()) {
                parts_.kept.memory = untouched;
                parts_.alarms.raise(Trouble::NoSuchLine, say("the program cannot start at line %1, since line %2 %3",
                                                             line, event.where.line, why));
                return;
            }
            const auto* function = std::get_if<MFunction>(&event.body);
            std::erase_if(skipped, [&](const Event& earlier) {
                return earlier.body.index() == event.body.index() &&
                       (function == nullptr || std::get<MFunction>(earlier.body).code == function->code);
            });
            skipped.push_back(event);
        }
    }
    if (!main.waiting.empty() && !std::holds_alternative<Alarm>(main.waiting.front().event.body)) {
        queueRestart(skipped);
        return;
    }
    parts_.kept.memory = untouched;
    if (main.waiting.empty()) {
        parts_.alarms.raise(Trouble::NoSuchLine, say("the program never comes to line %1", line));
    }
}

void ProgramRunner::queueRestart(const std::vector<Event>& skipped) {
    Channel& main = channels_.at(0);
    const Item first = main.waiting.front();
    std::vector<Item> items;
    const auto add = [&](const EventBody& body) {
        items.push_back({{first.event.where, body, first.event.block}, first.modes});
    };
    const auto addEach = [&](const auto& isWanted) {
        for (const Event& event : skipped) {
            if (isWanted(event.body)) {
                add(event.body);
            }
        }
    };
    const auto& mCodes = parts_.configuration.profile.logic.mCodes;
    addEach([](const EventBody& body) { return std::holds_alternative<ToolChange>(body); });
    addEach([&](const EventBody& body) {
        const auto entry =
            std::holds_alternative<MFunction>(body) ? mCodes.find(std::get<MFunction>(body).code) : mCodes.end();
        // The chuck holds a part that has been begun, whatever the program did to load it.
        return entry != mCodes.end() && entry->second < Function::SwitchOff && entry->second != Function::OpenChuck;
    });
    addEach([](const EventBody& body) { return std::holds_alternative<Spindle>(body); });
    for (const Event& event : skipped) {
        if (const auto* last = std::get_if<Move>(&event.body)) {
            for (const Motion& leg : wayBack(parts_.kernel.interpolated(), last->to, parts_.configuration)) {
                Move move = *last;
                static_cast<Motion&>(move) = leg;
                move.renumbers = move.startsPass = false;
                add(move);
            }
        }
    }
    main.waiting.insert(main.waiting.begin(), items.begin(), items.end());
}

} // namespace swarf
