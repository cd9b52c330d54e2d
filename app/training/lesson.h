#pragma once

#include "app/panel/script/key_script.h"

// docs/lessons.md gives the format.

namespace swarf {
/// A file of `resources/lessons/`; for an empty name, all their names. The build generates this.
std::string_view builtInLesson(std::string_view name);
} // namespace swarf

namespace swarf::training {

/// The version of the format that this release writes.
inline constexpr int lessonFormatVersion = 1;

struct LessonStart {
    enum class Power : std::uint8_t { Off, On, Homed };

    Power power = Power::Homed;
    std::optional<std::uint32_t> seed; ///< given where the keys work with only one set of tool lengths
    std::optional<Blank> blank;
    std::optional<std::map<int, std::string>> tools; ///< by station
    bool toolsAreSet = false;
    /// By offset and axis: the least and the most, as shown, so a lathe's X is a diameter.
    std::map<std::pair<int, std::size_t>, std::pair<double, double>> offsetErrors;
    GivenParameters parameters;
    std::map<std::string, std::string> programs;
    std::string chosenProgram;
    std::map<std::string, std::string> usbFiles;
    panel::KeyScript keys; ///< pressed before the trainee comes
};

struct PlantedFault {
    panel::Action action;
    double atS = 0;
    std::optional<panel::Condition> when;
};

struct Step {
    Phrase text;
    panel::KeyScript keys;
    std::optional<panel::KeyScript> mistake; ///< keys in place of the right ones, with which the lesson must fail
    std::vector<panel::Condition> until;
    int points = 0; ///< for bringing all of those about at once, at any time
};

/// Judged as things stand at the end.
struct Check {
    Phrase text;
    std::vector<panel::Condition> goals;
    int points = 1;
};

struct Lesson {
    std::string id;     ///< "dadi-t/01-home" for one that is built in, else its file's name without the extension
    std::string digest; ///< of its text
    std::string fileName;
    std::string controller;
    Phrase title;
    Phrase task; ///< all that an exam tells
    std::optional<double> timeLimitS;
    int passPercent = 100;
    bool allowsCrash = false;
    LessonStart start;
    std::vector<PlantedFault> faults;
    std::vector<Step> steps;
    std::vector<Check> checks;
};

/// These throw InputError.
Lesson parseLesson(std::string_view text, const std::string& fileName);
/// A file, or else the id of a built-in one.
Lesson lessonNamed(const std::string& name);

/// In order, of one controller or of all.
std::vector<std::string> builtInLessonIds(std::string_view controller = {});
Lesson builtInLessonWithId(const std::string& id);

} // namespace swarf::training
