#pragma once

#include "app/training/key_log.h"

namespace swarf::training {

struct GradedLog {
    std::filesystem::path path;
    KeyLog log;
    Phrase title;
    std::optional<Grade> grade; ///< none if the log could not be used
    std::vector<Message> notes; ///< why not, or what the trainer should know of it
};

/// Of an attempt that has been made, or replayed.
GradedLog gradedLogOf(const Attempt& attempt, KeyLog log);
/// The lessons among a folder's TOML files.
std::vector<Lesson> lessonsIn(const std::filesystem::path& folder);
/// Replays each key log of the folder, in the order of their names. Throws InputError if there is none.
std::vector<GradedLog> gradeFolder(const std::filesystem::path& folder, std::vector<Lesson> lessons);

/// A row for each log.
std::string gradesAsCsv(const std::vector<GradedLog>& logs, Language language);
/// One self-contained page, to be printed. It must have a grade.
std::string scoreReport(const GradedLog& graded, Language language);
Message verdictOf(const Grade& grade);

} // namespace swarf::training
