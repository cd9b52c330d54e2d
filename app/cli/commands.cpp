#include "app/cli/commands.h"

#include "app/cli/terminal.h"
#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/controllers/registry.h"
#include "sim/job/job_file.h"
#include "sim/report/reports.h"
#include "sim/report/trace_writer.h"
#include "sim/stock/mesh.h"

#include <iostream>

namespace swarf::cli {
namespace {

Job jobFor(const ProgramArguments& arguments) {
    if (arguments.language == "zh") {
        std::cerr << "swarf-cli: note: this version has no Chinese messages; they are given in English\n";
    }
    if (!arguments.controller.empty()) {
        controllerWithId(arguments.controller);
    }
    Job job = arguments.job.empty() ? Job() : loadJob(arguments.job);
    job.controller = arguments.controller.empty() ? job.controller : arguments.controller;
    job.flavour = arguments.flavour.empty() ? job.flavour : arguments.flavour;
    job.maxBlocks = arguments.maxBlocks ? arguments.maxBlocks : job.maxBlocks;
    return job;
}

void refuseToOverwriteInput(const std::string& output, const ProgramArguments& arguments) {
    std::error_code ignored;
    for (const std::string& input : {arguments.program, arguments.job}) {
        if (std::filesystem::equivalent(output, input, ignored)) {
            throw InputError(output, 0, say("is one of the input files, and was not overwritten"));
        }
    }
}

ExitStatus statusAfterOutput(bool clean) {
    if (!std::cout.flush()) {
        throw InputError(say("the output could not be written"));
    }
    return clean ? ExitStatus::Clean : ExitStatus::Faults;
}

} // namespace

ExitStatus runTrace(const ProgramArguments& arguments) {
    const Job job = jobFor(arguments);
    ProgramRun run(loadSource(arguments.program), job);
    return statusAfterOutput(writeTrace(run, std::cout));
}

ExitStatus runVerify(const ProgramArguments& arguments, const VerifyArguments& options) {
    Job job = jobFor(arguments);
    job.resolutionMm = options.resolutionMm ? options.resolutionMm : job.resolutionMm;
    refuseToOverwriteInput(options.stockOut, arguments);
    refuseToOverwriteInput(options.report, arguments);

    std::optional<ProgressBar> bar(std::in_place);
    const Progress progress([&](double fraction) { bar->show(fraction); });
    const Verification result = verify(loadSource(arguments.program), job, {}, progress);
    bar.reset();
    // The result is printed first, so that it is not lost if a file cannot be written.
    const ReportOptions style{options.lineTimes, outputTakesColour()};
    std::cout << (options.json ? jsonReport(result, style) : textReport(result, style));
    const ExitStatus status = statusAfterOutput(result.ok());

    if (!options.report.empty()) {
        writeFileAtomically(options.report, htmlReport(result));
    }
    if (!options.stockOut.empty()) {
        if (!result.stock) {
            throw InputError(options.stockOut, 0, say("was not written, since no stock was simulated"));
        }
        bar.emplace();
        saveStl(*result.stock, options.stockOut, progress);
    }
    return status;
}

} // namespace swarf::cli
