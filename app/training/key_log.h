#pragma once

#include "app/training/attempt.h"

namespace swarf::training {

/// The version of the format that this release writes.
inline constexpr int keyLogFormatVersion = 1;
inline constexpr std::string_view keyLogExtension = ".keylog";

/// All that was done in one attempt, and when. It holds no score: that comes from replaying it.
struct KeyLog {
    std::string trainee;
    std::string controller;
    std::string lessonId;
    std::string lessonDigest;
    bool isExam = true; ///< otherwise help was given
    std::uint32_t seed = 0;
    std::int64_t epochS = 0;
    std::int64_t durationMs = 0;
    std::vector<panel::TimedAction> actions;
};

KeyLog keyLogOf(const Attempt& attempt, std::string trainee, bool isExam);
std::string formatKeyLog(const KeyLog& log);
/// These throw InputError.
KeyLog parseKeyLog(std::string_view text, const std::string& fileName);
KeyLog loadKeyLog(const std::filesystem::path& path);

/// The one of these that the log was made with, or a built-in one; else one that has its id. Throws InputError.
Lesson lessonOf(const KeyLog& log, const std::vector<Lesson>& candidates);

/// Set up to replay the log. Only an exam has a time limit.
std::unique_ptr<Attempt> attemptFor(const KeyLog& log, Lesson lesson);

} // namespace swarf::training
