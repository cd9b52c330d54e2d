#include "tests/support/verified.h"

#include "sim/job/job_file.h"

#include <fmt/format.h>

namespace swarf::test {

Verification verified(const std::string& program, const std::string& job, const VerifyOptions& options) {
    return verify(std::make_shared<SourceFile>("main.nc", linesOf(program)), parseJob(linesOf(job), "job.toml"),
                  options);
}

QString problemsOf(const Verification& result) {
    QStringList problems;
    for (const Finding& finding : result.findings) {
        if (finding.severity != Severity::Note) {
            problems << QString::fromStdString(
                fmt::format("{} {} {}", keyOf(finding.severity), keyOf(finding.kind), finding.where.line));
        }
    }
    return problems.join('|');
}

QString notesOf(const Verification& result) {
    QStringList notes;
    for (const Finding& finding : result.findings) {
        if (finding.severity == Severity::Note) {
            notes << QString::fromStdString(finding.message.text());
        }
    }
    return notes.join('|');
}

} // namespace swarf::test
