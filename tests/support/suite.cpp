#include "tests/support/suite.h"

#include <fstream>
#include <map>

namespace swarf::test {
namespace {

std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool addSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(QString(file).section('/', -1).remove("_test.cpp"), std::move(make)).second;
}

int runSuites(QStringList arguments) {
    qputenv("RC_PARAMS", "seed=20261220 max_success=200"); // the same cases on every run
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    if (!wanted.isEmpty() && !suites().contains(wanted)) {
        qCritical("There is no suite %s", qPrintable(wanted));
        return 1;
    }
    bool failed = false;
    for (const auto& [name, make] : suites()) {
        if (wanted.isEmpty() || name == wanted) {
            failed = QTest::qExec(make().get(), arguments) != 0 || failed;
        }
    }
    return failed ? 1 : 0;
}

bool isNear(double actual, double expected, double tolerance, const char* what, const char* file, int line) {
    const QString detail =
        QString("%1, not %2 within %3").arg(actual, 0, 'g', 10).arg(expected, 0, 'g', 10).arg(tolerance);
    return QTest::qVerify(std::abs(actual - expected) <= tolerance, what, qPrintable(detail), file, line);
}

std::filesystem::path Folder::operator/(const std::string& name) const {
    return std::filesystem::path(folder_.path().toStdString()) / name;
}

std::filesystem::path Folder::write(const std::string& name, std::string_view bytes) const {
    std::ofstream(*this / name, std::ios::binary) << bytes;
    return *this / name;
}

std::string linesOf(std::string text) {
    std::ranges::replace(text, '|', '\n');
    return text + '\n';
}

} // namespace swarf::test
