#include "sim/job/program_run.h"

#include "core/catalogue/parameters.h"
#include "sim/job/limits.h"

#include <fmt/format.h>

namespace swarf {
namespace {

Event remarkOn(const ControllerChoice& choice) {
    const std::string rivals = fmt::format("{}", fmt::join(choice.rivals, ", "));
    return {{0, choice.line},
            choice.rivals.empty()
                ? Remark{Severity::Note,
                         say("no controller is named, so the program was read as %1: %2", choice.id, choice.reason)}
                : Remark{Severity::Warning, say("which controller is this for? It was read as %1, but may be for %2, "
                                                "and these do not all run it alike; name the right one",
                                                choice.id, rivals)}};
}

ControlMemory memoryFor(const Job& job, const Controller& controller) {
    ControlMemory memory = memoryOf(job);
    memory.parameters = Parameters(parametersIn(controller.family));
    memory.parameters.overrideWith(job.fileParameters);
    memory.parameters.overrideWith(job.parameters);
    return memory;
}

} // namespace

ProgramRun::ProgramRun(std::shared_ptr<const SourceFile> program, const Job& job)
    : choice_(chooseController(program, job)), controller_(controllerWithId(choice_.id)),
      job_(forMachine(job, controller_.kind)), settings_(settingsOf(job_)), memory_(memoryFor(job_, controller_)),
      library_(std::move(program)), dialect_(configure()), timing_(timingOf(job_.machine, dialect_)),
      control_(dialect_, settings_, memory_, library_, timing_) {}

Dialect ProgramRun::configure() const {
    checkFlavour(controller_, job_.flavour);
    Dialect dialect = controller_.configure(settings_, memory_.parameters, library_.file(0));
    if (!choice_.reason.empty()) {
        dialect.openingRemarks.insert(dialect.openingRemarks.begin(), remarkOn(choice_));
    }
    return dialect;
}

} // namespace swarf
