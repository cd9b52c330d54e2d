#include "app/cli/commands.h"

#include "app/cli/terminal.h"
#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/controllers/registry.h"
#include "sim/job/job_file.h"
#include "sim/machine/state_file.h"
#include "sim/report/machine_report.h"
#include "sim/report/reports.h"
#include "sim/report/trace_writer.h"

#include <ctime>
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

/// A script gets a warning instead, and the first choice.
void askIfUnclear(const std::shared_ptr<const SourceFile>& program, Job& job) {
    if (!job.controller.empty() || !someoneCanAnswer()) {
        return;
    }
    const ControllerChoice choice = chooseController(program, job);
    if (choice.rivals.empty()) {
        return;
    }
    std::vector<std::string> ids{choice.id};
    ids.insert(ids.end(), choice.rivals.begin(), choice.rivals.end());
    std::cerr << say("These controllers do not all run this program alike:").text() << '\n';
    for (std::size_t index = 0; index < ids.size(); ++index) {
        std::cerr << "  " << index + 1 << "  " << ids[index] << ": " << controllerWithId(ids[index]).name.text()
                  << '\n';
    }
    std::string answer;
    do {
        std::cerr << say("Which is it for? Give its number, or nothing if you do not know: ").text();
        if (!std::getline(std::cin, answer)) {
            return;
        }
        for (std::size_t index = 0; index < ids.size(); ++index) {
            job.controller = answer == std::to_string(index + 1) || answer == ids[index] ? ids[index] : job.controller;
        }
    } while (job.controller.empty() && !answer.empty());
}

/// `result` is null where nothing was cut.
void exportStock(const Verification* result, const std::string& path, const Progress& progress = {}) {
    if (result == nullptr || !result->hasStock()) {
        throw InputError(path, 0, say("was not written, since no stock was simulated"));
    }
    saveStock(*result, path, progress);
}

/// The work writes to the file as it goes, and the file takes its name only once it is whole. With no path, the stream
/// is null.
void whileWriting(const std::string& path, const std::function<void(std::ostream*)>& work) {
    if (path.empty()) {
        work(nullptr);
    } else {
        writeFileAtomically(path, [&](std::ostream& out) { work(&out); });
    }
}

RunOptions runOptionsOf(const RunArguments& arguments) {
    RunOptions options{.machine = {.epochS = std::time(nullptr)},
                       .feedPercent = arguments.feedPercent,
                       .rapidPercent = arguments.rapidPercent,
                       .fromLine = arguments.fromLine};
    std::ranges::transform(arguments.faults, std::back_inserter(options.faults), parseTimedFault);
    if (std::error_code ignored; std::filesystem::exists(arguments.state, ignored)) {
        options.machine.state = loadState(arguments.state);
    }
    return options;
}

} // namespace

void refuseToOverwrite(const std::string& output, std::initializer_list<std::string> inputs) {
    std::error_code ignored;
    for (const std::string& input : inputs) {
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

ExitStatus runTrace(const ProgramArguments& arguments) {
    Job job = jobFor(arguments);
    const auto program = loadSource(arguments.program);
    askIfUnclear(program, job);
    ProgramRun run(program, job);
    rehearseProbing(program, job, run);

    return statusAfterOutput(writeTrace(run, std::cout));
}

ExitStatus runVerify(const ProgramArguments& arguments, const VerifyArguments& options) {
    Job job = jobFor(arguments);
    job.resolutionMm = options.resolutionMm ? options.resolutionMm : job.resolutionMm;
    refuseToOverwrite(options.stockOut, {arguments.program, arguments.job});
    refuseToOverwrite(options.report, {arguments.program, arguments.job});

    const auto program = loadSource(arguments.program);
    askIfUnclear(program, job);

    std::optional<ProgressBar> bar(std::in_place);
    const Progress progress([&](double fraction) { bar->show(fraction); });
    const Verification result = verify(program, job, {}, progress);
    bar.reset();
    // The result is printed first, so that it is not lost if a file cannot be written.
    const ReportOptions style{options.lineTimes, outputTakesColour()};
    std::cout << (options.json ? jsonReport(result, style) : textReport(result, style));
    const ExitStatus status = statusAfterOutput(result.ok());

    if (!options.report.empty()) {
        writeFileAtomically(options.report, htmlReport(result));
    }
    if (!options.stockOut.empty()) {
        bar.emplace();
        exportStock(&result, options.stockOut, progress);
    }
    return status;
}

ExitStatus runMachine(const ProgramArguments& arguments, const RunArguments& options) {
    Job job = jobFor(arguments);
    job.resolutionMm = options.resolutionMm ? options.resolutionMm : job.resolutionMm;
    for (const std::string& output : {options.stockOut, options.scope, options.pcap}) {
        refuseToOverwrite(output, {arguments.program, arguments.job, options.state});
    }
    const auto program = loadSource(arguments.program);
    askIfUnclear(program, job);

    RunOptions run = runOptionsOf(options);
    MachineRun result;
    whileWriting(options.pcap, [&](std::ostream* pcap) {
        whileWriting(options.scope, [&](std::ostream* samples) {
            run.machine.capture = pcap;
            run.samples = samples;
            result = runOnMachine(program, job, std::move(run));
        });
    });
    std::cout << (options.json ? jsonReport(result) : textReport(result, outputTakesColour()));
    const ExitStatus status = statusAfterOutput(result.ok());

    if (!options.state.empty()) {
        saveState(result.state, options.state);
    }
    if (!options.stockOut.empty()) {
        exportStock(result.cut ? &*result.cut : nullptr, options.stockOut);
    }
    return status;
}

} // namespace swarf::cli
