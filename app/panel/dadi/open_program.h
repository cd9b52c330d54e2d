#pragma once

#include "app/panel/engine/text_editor.h"

namespace swarf::panel::dadi {

class DadiPanel;

/// O9000 to O9999 show only this many lines, and cannot be changed or copied.
inline constexpr int shownLinesOfSecret = 16;
bool isSecret(const std::string& programName);
/// Whether a line, from 1, may be shown.
bool mayShow(const SourceFile& program, int line);
/// Where each word of a block begins. A comment counts as one word.
std::vector<std::size_t> wordStartsIn(std::string_view block);
/// With one space between its words.
std::string spacedOut(std::string_view block);
/// With the semicolon that the screen puts at its end.
std::string shownBlock(std::string_view block);
/// Of a block that begins with one.
std::optional<int> sequenceNumberOf(std::string_view block);

/// The chosen program with its cursor, which is also where cycle start begins.
class OpenProgram {
public:
    explicit OpenProgram(DadiPanel& panel) : panel_(panel) {}

    /// Takes the text afresh if another program has been chosen, or this one has been replaced.
    void follow();
    /// Null if no program is chosen.
    const std::shared_ptr<const SourceFile>& file() const { return file_; }
    TextEditor& editor() { return editor_; }
    const TextEditor& editor() const { return editor_; }
    /// Stores a change, or takes it back if the control refuses it.
    void save();

private:
    void load();

    DadiPanel& panel_;
    std::shared_ptr<const SourceFile> file_;
    TextEditor editor_;
};

} // namespace swarf::panel::dadi
