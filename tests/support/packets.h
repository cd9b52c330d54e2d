#pragma once

#include <QProcess>

#include <filesystem>

namespace swarf::test {

/// The values of a field in the frames that pass a filter, as Wireshark reads them.
inline QStringList decoded(const std::filesystem::path& capture, const QString& filter, const QString& field) {
    QProcess tshark;
    tshark.start("tshark", {"-n", "-r", capture.c_str(), "-Y", filter, "-T", "fields", "-e", field});
    const bool ran =
        tshark.waitForFinished(-1) && tshark.exitStatus() == QProcess::NormalExit && tshark.exitCode() == 0;
    return ran ? QString(tshark.readAllStandardOutput()).split('\n', Qt::SkipEmptyParts) : QStringList{"tshark failed"};
}

} // namespace swarf::test
