#pragma once

#include <QTemporaryDir>
#include <QTest>

#include <filesystem>
#include <functional>
#include <memory>

namespace swarf::test {

/// Makes a Qt Test class runnable under the name of its file, less "_test.cpp".
bool addSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);
/// Runs the suite that the first argument names, or all; the other arguments are Qt Test's.
int runSuites(QStringList arguments);

bool isNear(double actual, double expected, double tolerance, const char* what, const char* file, int line);

/// A folder that lasts as long as the test.
class Folder {
public:
    std::filesystem::path operator/(const std::string& name) const;
    std::filesystem::path write(const std::string& name, std::string_view bytes) const;

private:
    QTemporaryDir folder_;
};

/// Short programs are written on one line, with | between blocks.
std::string linesOf(std::string text);

} // namespace swarf::test

#define SWARF_SUITE(Class) const bool added##Class = swarf::test::addSuite(__FILE__, std::make_unique<Class>)

#define COMPARE_NEAR(actual, expected, tolerance)                                                                      \
    if (!swarf::test::isNear(actual, expected, tolerance, #actual, __FILE__, __LINE__))                                \
    return
