#pragma once

#include "core/interpreter/events.h"
#include "tests/support/suite.h"

namespace swarf::test {

/// A program run through the interpreter.
class Traced {
public:
    /// Both texts have | for line ends. `path` decides where called files are looked for.
    explicit Traced(const std::string& program, const std::string& job = {},
                    const std::filesystem::path& path = "main.nc");

    /// Such as "G0 X1 Z5|G3 X2 Y1 around 1,1|dwell 2": each move with the axes that it changes, in machine
    /// coordinates. Moves that go nowhere are left out.
    QString path() const;
    /// Such as "S010 line 3"; empty if there is none.
    QString alarm() const;
    QString remarks(Severity severity) const;
    std::optional<double> variable(int number) const;

    template <class Body>
    std::vector<Body> all() const {
        std::vector<Body> bodies;
        for (const Event& event : events) {
            if (const auto* body = std::get_if<Body>(&event.body)) {
                bodies.push_back(*body);
            }
        }
        return bodies;
    }

    std::vector<Event> events;
};

/// For data-driven tests of paths: each row is a program, a job, and the path that they must give.
void addPathColumns();
void addPath(const char* name, const char* program, const char* path, const char* job = "");
void checkPath();

/// Each row is a program, a job, and the alarm that they must raise.
void addAlarm(const char* name, const char* program, const char* alarm, const char* job = "");
void checkAlarm();

} // namespace swarf::test
