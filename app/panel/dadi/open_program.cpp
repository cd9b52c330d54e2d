#include "app/panel/dadi/dadi_panel.h"

namespace swarf::panel::dadi {

bool isSecret(const std::string& programName) {
    return programName.size() == 5 && lowered(programName).starts_with("o9") && wholeNumberIn(programName.substr(1));
}

bool mayShow(const SourceFile& program, int line) {
    return line <= shownLinesOfSecret || !isSecret(swarf::nameOf(program));
}

std::vector<std::size_t> wordStartsIn(std::string_view block) {
    std::vector<std::size_t> starts;
    for (std::size_t at = 0; at < block.size(); ++at) {
        const char letter = upper(block[at]);
        const char before = at == 0 ? ' ' : upper(block[at - 1]);
        if (letter == '(' || letter == ';') {
            starts.push_back(at);
            at = letter == ';' ? block.size() : std::min(block.find(')', at), block.size());
        } else if (letter != ' ' && (before == ' ' || (isUpper(letter) && !isUpper(before)))) {
            starts.push_back(at);
        }
    }
    return starts;
}

std::string spacedOut(std::string_view block) {
    // A macro statement is not made of words.
    if (block.find_first_of("=[") != std::string_view::npos) {
        return std::string(trimmed(block));
    }
    const std::vector<std::size_t> starts = wordStartsIn(block);
    std::string text;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const std::size_t end = index + 1 < starts.size() ? starts[index + 1] : block.size();
        (text += text.empty() || text == "/" ? "" : " ") += trimmed(block.substr(starts[index], end - starts[index]));
    }
    return text;
}

std::string shownBlock(std::string_view block) {
    return std::string(block) + (trimmed(block).ends_with(';') ? "" : ";");
}

std::optional<int> sequenceNumberOf(std::string_view block) {
    block.remove_prefix(std::min(block.size(), block.find_first_not_of("/ ")));
    return block.empty() || upper(block[0]) != 'N'
               ? std::nullopt
               : wholeNumberIn(block.substr(1, std::min(block.size(), block.find_first_not_of("0123456789", 1)) - 1));
}

/// The semicolons are left out, so that the cursor at a line's end stands on the one that is drawn.
void OpenProgram::load() {
    std::string text;
    for (int number = 1; file_ && number <= file_->lineCount(); ++number) {
        const std::string_view line = file_->line(number);
        (text += trimmed(line).ends_with(';') ? line.substr(0, line.rfind(';')) : line) += '\n';
    }
    editor_ = TextEditor(text);
}

void OpenProgram::follow() {
    const KeptState& kept = panel_.kept();
    const bool isCurrent = file_ ? file_->path().filename() == kept.chosenProgram &&
                                       std::ranges::find(kept.programs, file_) != kept.programs.end()
                                 : kept.chosenProgram.empty();
    if (!isCurrent) {
        file_ = panel_.data().program(kept.chosenProgram);
        load();
    }
}

void OpenProgram::save() {
    if (!file_ || !editor_.isChanged()) {
        return;
    }
    const std::string name = swarf::nameOf(*file_);
    if (panel_.storeProgram(name, editor_.text(), true)) {
        file_ = panel_.data().program(name);
        editor_.markSaved();
    } else {
        const TextEditor::Place cursor = editor_.cursor();
        load();
        editor_.moveTo(cursor);
    }
}

} // namespace swarf::panel::dadi
