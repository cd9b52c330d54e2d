#include "core/interpreter/behaviours/calls.h"

#include <utility>

namespace swarf::behaviours {
namespace {

constexpr int highestNumber = 99'999'999;
constexpr int mostRepeats = 99'999;
/// The letter of each local variable from #1 on; a blank has none.
constexpr std::string_view argumentLetters = "ABCIJKDEF H M   QRSTUVWXYZ";

void request(BlockRun& run, Jump::Kind kind, CallRequest call) {
    if (run.jump.kind != Jump::Kind::None) {
        throw ProgramFault(Fault::ConflictingCodes, say("a block can hold only one call or return"));
    }
    run.jump.kind = kind;
    run.jump.call = std::move(call);
}

int requireNumber(BlockRun& run) {
    return run.requireWhole('P', 0, highestNumber);
}

std::string takeProgram(BlockRun& run) {
    return run.block->calledName.empty() ? std::to_string(requireNumber(run)) : run.block->calledName;
}

std::map<int, double> takeArguments(BlockRun& run) {
    constexpr int mostSets = 10;
    std::map<int, double> locals;
    // I, J and K may repeat: each time that they fall out of that order, the next three variables are used.
    int set = -1;
    char last = 'K';
    for (const auto& [letter, value] : run.words.takeAll()) {
        const std::size_t index = argumentLetters.find(letter);
        if (index == std::string_view::npos) {
            throw ProgramFault(Fault::UnexpectedWord, say("%1 cannot be a macro's argument", letter));
        }
        const bool repeatable = letter >= 'I' && letter <= 'K';
        if (repeatable && letter <= std::exchange(last, letter) && ++set >= mostSets) {
            throw ProgramFault(Fault::RepeatedWord, say("a macro takes at most %1 sets of I, J and K", mostSets));
        }
        locals[static_cast<int>(index) + 1 + (repeatable ? 3 * set : 0)] = value;
    }
    return locals;
}

} // namespace

Behaviour callSubprogram(bool packsRepeats) {
    return [packsRepeats](BlockRun& run) {
        CallRequest call;
        const auto repeats = run.takeWhole('L', 0, mostRepeats);
        call.repeats = repeats.value_or(1);
        if (packsRepeats && !repeats && run.words.peek('P') > 9999.0) {
            const int packed = requireNumber(run);
            call.program = std::to_string(packed % 10000);
            call.repeats = packed / 10000;
            call.preferredProgram = std::to_string(packed);
        } else if (run.words.has('P') || !run.words.has('Q')) {
            call.program = takeProgram(run);
        }
        for (const char letter : {'Q', 'H'}) {
            if (const auto start = run.takeWhole(letter, 0, highestNumber)) {
                call.sequenceNumber = start;
            }
        }
        request(run, Jump::Kind::Call, std::move(call));
    };
}

void callLocal(BlockRun& run) {
    const int number = requireNumber(run);
    request(run, Jump::Kind::Call,
            {.sequenceNumber = number, .repeats = run.takeWhole('L', 0, mostRepeats).value_or(1)});
}

void returnFromCall(BlockRun& run) {
    request(run, Jump::Kind::Return, {});
    run.jump.returnTo = run.takeWhole('P', 0, highestNumber);
}

Behaviour callMacro(bool afterEveryMove) {
    return [afterEveryMove](BlockRun& run) {
        CallRequest call{.program = takeProgram(run)};
        call.repeats = run.takeWhole('L', 0, mostRepeats).value_or(1);
        call.locals = takeArguments(run);
        request(run, afterEveryMove ? Jump::Kind::ArmModalCall : Jump::Kind::Call, std::move(call));
    };
}

void cancelModalMacro(BlockRun& run) {
    if (run.jump.kind == Jump::Kind::None) {
        run.jump.kind = Jump::Kind::DisarmModalCall;
    }
}

void repeatLines(BlockRun& run, LineRange lines, int times, int resumeLine) {
    request(run, Jump::Kind::Range, {});
    run.jump.range = {lines, times, resumeLine};
}

void repeatLinesForEver(BlockRun& run, LineRange lines) {
    repeatLines(run, lines, run.repeatsForEver ? std::numeric_limits<int>::max() : 1, run.where.line + 1);
    run.jump.range.afterwards = [](BlockRun& after) {
        after.note(say("this block repeats its range without end; it was run once"));
        after.jump.kind = Jump::Kind::End;
    };
}

} // namespace swarf::behaviours
